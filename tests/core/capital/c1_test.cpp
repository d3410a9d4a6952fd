#include "core/capital/c1.h"
#include "core/capital/default_loss_model.h"
#include "core/capital/designations.h"
#include "core/compute/matrix.h"
#include "core/models/credit/rating_prices.h"
#include "core/models/moodys_tables.h"
#include "tests/support/checks.h"
#include "tests/support/moments.h"
#include "tests/support/requests.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <random>
#include <vector>

using namespace plumb;

namespace {

double normalCdf(double z) {
    return std::erfc(-z / std::sqrt(2)) / 2;
}

double normalQuantile(double level) {
    double z = 0;
    for (int step = 0; step < 50; ++step)
        z -= (normalCdf(z) - level) * std::sqrt(2 * std::acos(-1)) * std::exp(z * z / 2);
    return z;
}

/// Returns the sorted capital needs of 20,000 trials of the method in docs/reserves.md, for 400 issuers of
/// one notch. It shares only the transition matrix with the product. `premiumError` receives the standard
/// error that ten years of premiums have when they are estimated from 10,000 trials.
std::vector<double> referenceCapitalNeeds(size_t notch, double& premiumError) {
    constexpr size_t trials = 20'000, years = 10;
    std::mt19937_64 random(notch);
    std::normal_distribution<double> economy;
    std::vector<double> shares(notchTransitions().size());
    shares[notch] = 1;
    Matrix losses(trials);
    for (size_t year = 0; year < years; ++year) {
        std::vector<double> next(shares.size());
        for (size_t from = 0; from < shares.size(); ++from)
            for (size_t to = 0; to < shares.size(); ++to)
                next[to] += shares[from] * notchTransitions()[from][to];
        const double rate = (next.back() - shares.back()) / (1 - shares.back());
        const double threshold = rate > 0 ? normalQuantile(rate) : -30;
        for (std::vector<double>& trial : losses) {
            const double chance = normalCdf((threshold - std::sqrt(0.1) * economy(random)) / std::sqrt(0.9));
            trial.push_back((1 - 0.477) * std::binomial_distribution(400, chance)(random) / 400);
        }
        shares = next;
    }
    std::vector<double> totals, needs;
    for (const std::vector<double>& trial : losses)
        totals.push_back(std::accumulate(trial.begin(), trial.end(), 0.0));
    const SampleMoments total(totals);
    premiumError = std::sqrt(total.variance / 10'000);
    for (const std::vector<double>& trial : losses) {
        double sum = 0, worst = 0;
        for (size_t year = 0; year < years; ++year) {
            sum += (trial[year] - total.mean / years) / std::pow(1.035, year + 1);
            worst = std::max(worst, sum);
        }
        needs.push_back(worst);
    }
    std::ranges::sort(needs);
    return needs;
}

} // namespace

class C1Test : public QObject {
    Q_OBJECT

    const std::vector<double> m_factors = simulateC1(defaultC1Inputs(), {}).factors;

private slots:
    void factorsRiseAsRatingsFall() {
        QCOMPARE(m_factors.size(), 19U);
        QVERIFY(std::ranges::is_sorted(m_factors));
    }

    void eachFactorMatchesAReferenceAndIsNearThePublishedOne_data() {
        QTest::addColumn<size_t>("notch");
        for (size_t notch = 0; notch < 19; ++notch)
            QTest::newRow(std::string(kDesignations.at(notch).name).c_str()) << notch;
    }

    void eachFactorMatchesAReferenceAndIsNearThePublishedOne() {
        QFETCH(size_t, notch);
        const double factor = m_factors.at(notch);
        double premiumError = 0;
        const std::vector<double> needs = referenceCapitalNeeds(notch, premiumError);
        // The rank of a 96th percentile has a binomial error in both samples. Four standard errors are
        // allowed for the rank and for the premium.
        const double rankError = std::sqrt(0.96 * 0.04 * (1.0 / 10'000 + 1.0 / 20'000));
        const double low = needs.at(static_cast<size_t>(20'000 * (0.96 - 4 * rankError)));
        const double high = needs.at(static_cast<size_t>(20'000 * (0.96 + 4 * rankError)));
        VERIFY_NEAR(factor, (low + high) / 2, (high - low) / 2 + 4 * premiumError);

        // These are the NAIC's life factors of 2021 before tax, in percent. The default tables behind them
        // are not public, so 25% is the manual's claim and not a sampling error.
        constexpr std::array published{0.158, 0.271,  0.419,  0.523,  0.657, 0.816, 1.016,
                                       1.261, 1.523,  2.168,  3.151,  4.537, 6.017, 7.386,
                                       9.535, 12.428, 16.942, 23.798, 30.0};
        QEXPECT_FAIL(
            "1.B",
            "The ratio is 1.38, as the manual says. The matrix gives Aa1 nearly the default rate of Aa2.",
            Continue);
        VERIFY_NEAR(100 * factor / published.at(notch), 1, 0.25);
    }

    void oneYearOfALargePortfolioIsVasiceksQuantile() {
        constexpr size_t kB2 = 14;
        const double rate = notchTransitions().at(kB2).back();
        const double quantile =
            normalCdf((normalQuantile(rate) + std::sqrt(0.2) * normalQuantile(0.9)) / std::sqrt(0.8));
        const DefaultLossModel model({.correlation = 0.2,
                                      .recovery = 0.4,
                                      .years = 1,
                                      .percentile = 0.9,
                                      .issuers = 0,
                                      .discountRate = 0.05},
                                     {});
        // Three standard errors of 10,000 trials.
        VERIFY_NEAR(model.capitalFor({{kB2, 10'000, 1}}) / (0.6 * (quantile - rate) / 1.05), 1, 0.08);
    }

    void aChargeIsTheSumOfAmountsTimesFactors() {
        C1Inputs inputs = defaultC1Inputs();
        inputs.holdings = {{"1.A", 1000, 60}, {"2.B", 2000, 140}, {"6", 10, 1}, {"Exempt", 500, 0}};
        inputs.issuers = 201;
        const C1Result figures = simulateC1(inputs, {});
        const C1Charge charge = sumC1Charges(inputs.holdings, figures);
        VERIFY_NEAR(charge.published, 1.58 + 30.46 + 3, 1e-9);
        VERIFY_NEAR(charge.simulated, 1000 * figures.factors[0] + 2000 * figures.factors[8] + 3, 1e-9);
        VERIFY_NEAR(publishedSizeFactor(600), (50 * 2.4 + 50 * 1.53 + 400 * 0.85 + 100 * 0.82) / 600, 1e-12);
        QVERIFY(std::ranges::is_sorted(figures.byIssuers, std::greater<>(),
                                       [](const auto& entry) { return entry.second; }));
        QVERIFY(figures.joint > figures.byIssuers.at(400) && figures.joint < figures.byIssuers.at(100));
    }

    void theMigrationModelCanTakeTheGroupedMatrix() {
        for (const Matrix& matrix : {notchTransitions(), groupedTransitions()})
            for (const std::vector<double>& row : matrix)
                VERIFY_NEAR(std::accumulate(row.begin(), row.end(), 0.0), 1, 1e-12);
        const GeneratedSet run(
            migrationRequest("2025-12-31", 16, 12, {"credit.matrix=moodys-2018"}).simulation());
        const Matrix year = matrixExp(run.set.model.migration->generator(), 1),
                     grouped = groupedTransitions();
        for (size_t from = 0; from < grouped.size(); ++from)
            for (size_t to = 0; to < grouped.size(); ++to)
                VERIFY_NEAR(year[from][to], grouped[from][to], 0.001);
    }
};

QTEST_GUILESS_MAIN(C1Test)
#include "c1_test.moc"
