#include "core/capital/c1.h"
#include "core/capital/default_model.h"
#include "core/capital/designations.h"
#include "core/compute/matrix_functions.h"
#include "core/models/credit/rating_prices.h"
#include "core/models/moodys_tables.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <vector>

using namespace plumb;

namespace {

double normalBelow(double z) {
    return std::erfc(-z / std::sqrt(2)) / 2;
}

double normalQuantile(double level) {
    double z = 0;
    for (int step = 0; step < 50; ++step)
        z -= (normalBelow(z) - level) * std::sqrt(2 * std::acos(-1)) * std::exp(z * z / 2);
    return z;
}

} // namespace

class C1Test : public QObject {
    Q_OBJECT

private slots:
    void mostFactorsAreNearThePublishedOnes() {
        // The NAIC's life factors of 2021 before tax, in percent, from 1.A to 5.C.
        const std::vector published{0.158, 0.271, 0.419, 0.523, 0.657, 0.816,  1.016,  1.261,  1.523, 2.168,
                                    3.151, 4.537, 6.017, 7.386, 9.535, 12.428, 16.942, 23.798, 30.0};
        const std::vector<double> factors = c1FiguresOf(usualC1Inputs(), {}).factors;
        QCOMPARE(factors.size(), published.size());
        int near = 0;
        for (size_t notch = 0; notch < factors.size(); ++notch)
            near += std::abs(100 * factors[notch] / published[notch] - 1) <= 0.25 ? 1 : 0;
        QVERIFY2(near >= 15, qPrintable(QString::number(near)));
        QVERIFY(std::ranges::is_sorted(factors));
    }

    void oneYearOfALargePortfolioIsVasiceksQuantile() {
        constexpr size_t kB2 = 14;
        const double rate = notchTransitions().at(kB2).back();
        const double quantile =
            normalBelow((normalQuantile(rate) + std::sqrt(0.2) * normalQuantile(0.9)) / std::sqrt(0.8));
        const DefaultModel model({.correlation = 0.2,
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
        C1Inputs inputs = usualC1Inputs();
        inputs.holdings = {{"1.A", 1000, 60}, {"2.B", 2000, 140}, {"6", 10, 1}, {"Exempt", 500, 0}};
        inputs.issuers = 201;
        const C1Figures figures = c1FiguresOf(inputs, {});
        const C1Charge charge = chargeOn(inputs.holdings, figures);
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
        const Generated run(migrationRequest("2025-12-31", 16, 12, {"credit.matrix=moodys-2018"}).simulation);
        const Matrix year = exponentialOf(run.set.model.migration->generator(), 1),
                     grouped = groupedTransitions();
        for (size_t from = 0; from < grouped.size(); ++from)
            for (size_t to = 0; to < grouped.size(); ++to)
                VERIFY_NEAR(year[from][to], grouped[from][to], 0.001);
    }
};

QTEST_GUILESS_MAIN(C1Test)
#include "c1_test.moc"
