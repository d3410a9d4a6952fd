#include "core/models/rates/term_structure.h"
#include "core/models/series.h"
#include "tests/support/checks.h"
#include "tests/support/judging.h"
#include "tests/support/moments.h"
#include "tests/support/shock_oracle.h"
#include "tests/support/targets.h"

#include <ql/exercise.hpp>
#include <ql/instruments/vanillaoption.hpp>
#include <ql/pricingengines/vanilla/analytichestonengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>

#include <algorithm>
#include <cmath>

using namespace plumb;

namespace {

Simulation jumpModel(int scenarios, int months, const std::map<std::string, double>& us) {
    Simulation simulation =
        calibrationRequest("academy-2008", "2025-12-31", scenarios, months, {"equity.model=jump"})
            .simulation();
    for (const auto& [key, value] : us)
        setValue(simulation.parameters, "equity.us." + key, value);
    return simulation;
}

double hestonCall(double strike, int years, double rate, double v0, double kappa, double level, double sigma,
                  double rho) {
    namespace ql = QuantLib;
    const ql::Date today(2, ql::January, 2025);
    ql::Settings::instance().evaluationDate() = today;
    const auto flat = [&](double r) {
        return ql::Handle<ql::YieldTermStructure>(
            ql::ext::make_shared<ql::FlatForward>(today, r, ql::Actual365Fixed()));
    };
    const auto process = ql::ext::make_shared<ql::HestonProcess>(
        flat(rate), flat(0), ql::Handle<ql::Quote>(ql::ext::make_shared<ql::SimpleQuote>(1)), v0, kappa,
        level, sigma, rho);
    ql::VanillaOption option(ql::ext::make_shared<ql::PlainVanillaPayoff>(ql::Option::Call, strike),
                             ql::ext::make_shared<ql::EuropeanExercise>(today + 365L * years));
    option.setPricingEngine(
        ql::ext::make_shared<ql::AnalyticHestonEngine>(ql::ext::make_shared<ql::HestonModel>(process)));
    return option.NPV();
}

/// The 10-year percentile in the highest quartile of rates less that in the lowest.
Finding quartileGap(const ScenarioSet& set, const std::string& p) {
    const auto part = [&](const std::string& prefix, const std::string& quartile) {
        std::string text;
        for (const std::string& line :
             {std::string("statistic = 'percentile'"), std::string("series = 'equity_us'"),
              std::string("month = 120"), "p = " + p,
              "where = { series = 'ust_20y', of = 'geometric_average', months = [1, 120], quartile = " +
                  quartile + " }"})
            text.append(prefix).append(line).append("\n");
        return text;
    };
    return judgeCriterion(part("", "4") + part("minus.", "1") + "review = true", set);
}

} // namespace

class EquityTest : public QObject {
    Q_OBJECT

private slots:
    // The Academy's figures are themselves of 10,000 scenarios, so the two errors add.
    void slvGivesThePublishedWealthFactors() {
        const GeneratedSet run(calibrationRequest("airg", "2025-12-31", 10'000, 240).simulation());
        for (const auto& [years, published] : std::map<int, std::array<double, 3>>{
                 {1, {0.818, 1.089, 1.370}}, {10, {0.923, 2.089, 4.441}}, {20, {1.411, 4.274, 12.926}}})
            for (size_t i = 0; i < 3; ++i) {
                const Estimate found =
                    estimatePercentile({levels(run.set.paths("equity_us"), {12 * years, 12 * years}), {}},
                                       std::array{0.05, 0.5, 0.95}[i]);
                const double error = (found.interval->high - found.interval->low) / (2 * kZ95);
                VERIFY_NEAR(found.value, published[i], 3 * std::sqrt(2) * error + 0.0005);
            }
    }

    void theKernelsAgreeWithPlainDoubles_data() { addTargetRows(); }
    void theKernelsAgreeWithPlainDoubles() {
        QFETCH(qint64, target);
        const ScopedSimdTarget on(target);
        const GeneratedSet slv(
            calibrationRequest("airg", "2025-12-31", 19, 120, {"equity.rate_linkage=0.7"}).simulation());
        const GeneratedSet jump(jumpModel(19, 120,
                                          {{"mu0", 0.05},
                                           {"mu1", 1.5},
                                           {"alpha", 0.06},
                                           {"beta", 2},
                                           {"sigma", 0.3},
                                           {"lambda", 80},
                                           {"jump_mean", -0.05},
                                           {"jump_deviation", 0.04},
                                           {"initial_volatility", 0.2}}));
        int jumps = 0;
        for (int scenario = 0; scenario < 19; ++scenario) {
            double logVolatility = std::log(0.1476), wealth = 1;
            for (int month = 1; month <= 120; ++month) {
                const auto shock = [&](const char* stream) {
                    return oracleShock(1, stream, scenario + 1, month);
                };
                const auto at = [&](const GeneratedSet& run, const char* id, int lag = 0) {
                    return double{run.set.paths(id)->row(month - lag)[scenario]};
                };
                const double zv = shock("equity.us_volatility"),
                             zs = -0.249 * zv + std::sqrt(1 - 0.249 * 0.249) * shock("equity.us_return");
                logVolatility = std::clamp(
                    std::min(std::log(0.3), 0.64771 * logVolatility + 0.35229 * std::log(0.12515)) +
                        0.32645 * zv,
                    std::log(0.0305), std::log(0.7988));
                const double sigma = std::exp(logVolatility);
                wealth *= std::exp(
                    (0.055 + 0.56 * sigma - 0.9 * sigma * sigma + 0.7 * (at(slv, "ust_3m", 1) - 0.03)) / 12 +
                    sigma * zs / std::sqrt(12));
                VERIFY_NEAR(at(slv, "volatility_us"), sigma, 1e-5 * sigma);
                VERIFY_NEAR(at(slv, "equity_us"), wealth, 2e-5 * wealth);

                const double z1 = shock("equity.us_return"),
                             z2 = -0.68 * z1 + std::sqrt(1 - 0.68 * 0.68) * shock("equity.us_residual");
                const double before = std::pow(at(jump, "volatility_us", 1), 2),
                             variance = oracleCirStep(before, 0.06, 2, 0.3, z2);
                const double integral = (before + variance) / 24,
                             expected = 0.03 + (before - 0.03) * std::exp(-2.0 / 12);
                int count = 0;
                double term = std::exp(-80 * integral);
                for (double left = std::erfc(-shock("equity.jump_time") / std::sqrt(2)) / 2 - term; left > 0;
                     left -= term)
                    term *= 80 * integral / ++count;
                jumps += count;
                const double logReturn = 0.05 / 12 + (1.5 + 80 * 0.05 - 0.5) * integral -
                                         0.68 / 0.3 * (1 + 1.0 / 12) * (variance - expected) +
                                         std::sqrt(integral) * (z1 + 0.68 * z2) +
                                         count * (std::log(0.95) - 0.0008) +
                                         std::sqrt(count) * 0.04 * shock("equity.jump_size");
                VERIFY_NEAR(std::pow(at(jump, "volatility_us"), 2), variance, 1e-6);
                VERIFY_NEAR(std::log(at(jump, "equity_us") / at(jump, "equity_us", 1)), logReturn, 5e-6);
            }
        }
        QVERIFY(jumps > 200);
    }

    void theJumpModelHasItsClosedFormMoments() {
        constexpr double mu0 = 0.06, mu1 = 1.2, alpha = 0.075, beta = 3, sigma = 0.3, rho = -0.68,
                         lambda = 30, m = -0.06, deviation = 0.07, level = alpha / beta;
        const GeneratedSet run(jumpModel(100'000, 60,
                                         {{"mu0", mu0},
                                          {"mu1", mu1},
                                          {"alpha", alpha},
                                          {"beta", beta},
                                          {"sigma", sigma},
                                          {"lambda", lambda},
                                          {"jump_mean", m},
                                          {"jump_deviation", deviation},
                                          {"initial_volatility", std::sqrt(level)}}));
        for (const int years : {1, 5}) {
            // With I the integral of the variance, the log return is μ0 t + c I + two martingales.
            const double t = years, decay = std::exp(-beta * t),
                         jump = std::log1p(m) - deviation * deviation / 2;
            const double c = mu1 - lambda * m - 0.5 + lambda * jump;
            const double varianceOfI = sigma * sigma * level / (beta * beta) *
                                       (t - 2 * (1 - decay) / beta + (1 - decay * decay) / (2 * beta));
            const double covariance = rho * sigma * level / beta * (t - (1 - decay) / beta);
            std::vector<double> logs, variances;
            for (const float wealth : run.set.paths("equity_us")->at(12 * years))
                logs.push_back(std::log(wealth));
            for (const float volatility : run.set.paths("volatility_us")->at(12 * years))
                variances.push_back(double{volatility} * volatility);
            const SampleMoments found(logs), variance(variances);
            VERIFY_NEAR(found.mean, (mu0 + c * level) * t, 4 * found.meanError);
            VERIFY_NEAR(found.variance,
                        level * t * (1 + lambda * (jump * jump + deviation * deviation)) +
                            c * c * varianceOfI + 2 * c * covariance,
                        4 * found.varianceError);
            VERIFY_NEAR(variance.mean, level, 4 * variance.meanError);
            VERIFY_NEAR(variance.variance, sigma * sigma * level * (1 - decay * decay) / (2 * beta),
                        4 * variance.varianceError);
        }
    }

    void withoutJumpsItPricesCallsAsQuantLibsHeston() {
        const GeneratedSet run(jumpModel(100'000, 60,
                                         {{"mu0", 0.03},
                                          {"mu1", 0},
                                          {"alpha", 0.06},
                                          {"beta", 1.5},
                                          {"sigma", 0.5},
                                          {"lambda", 0},
                                          {"initial_volatility", 0.25}}));
        for (const int years : {1, 5})
            for (const double strike : {0.7, 1.0, 1.3}) {
                std::vector<double> payoffs;
                for (const float wealth : run.set.paths("equity_us")->at(12 * years))
                    payoffs.push_back(std::exp(-0.03 * years) * std::max(wealth - strike, 0.0));
                const SampleMoments price(payoffs);
                VERIFY_NEAR(price.mean, hestonCall(strike, years, 0.03, 0.0625, 1.5, 0.04, 0.5, -0.68),
                            4 * price.meanError);
            }
    }

    void totalReturnIsPricePlusDividendAndAJumpKeepsTheCashDividend() {
        const GeneratedSet run(jumpModel(300, 24,
                                         {{"lambda", 60},
                                          {"dividend_kappa", 0},
                                          {"dividend_sigma", 0},
                                          {"jump_deviation", 0},
                                          {"jump_mean", -0.2},
                                          {"initial_dividend", 0.02}}));
        const auto paths = run.set.fetch({"equity_us", "price_us", "dividend_us"}, {});
        for (size_t i = 0; i < 300; ++i) {
            double paid = 0;
            for (int month = 1; month <= 24; ++month)
                paid += (paths[2]->row(month - 1)[i] + paths[2]->row(month)[i]) / 24.0;
            VERIFY_NEAR(std::log(paths[0]->row(24)[i] / paths[1]->row(24)[i]), paid, 1e-5);
            const double jumps = std::log(paths[2]->row(24)[i] / 0.02) / std::log(1.25);
            VERIFY_NEAR(jumps, std::round(jumps), 1e-4);
        }
        QVERIFY(std::ranges::max(paths[2]->at(24)) > 0.03);
    }

    void otherIndicesKeepTheUsSharpeRatio() {
        const GeneratedSet run(calibrationRequest("three-factor-2026", "2025-12-31").simulation());
        const auto ratio = [&](const std::string& id) {
            return judgeCriterion("statistic = 'sharpe_ratio'\nof = 'return'\nrisk_free = '3%'\nreview = "
                                  "true\nseries = '" +
                                      id + "'",
                                  run.set)
                .value;
        };
        for (const std::string& id : seriesId("equity", kEquityIndices))
            VERIFY_NEAR(ratio(id) / ratio("equity_us"), 1, 0.05);
    }

    void onlyTheLinkageSetsTheQuartilesOfRatesApart() {
        for (const char* preset : {"airg", "three-factor-2026"})
            for (const bool linked : {false, true}) {
                const GeneratedSet run(
                    calibrationRequest(preset, "2025-12-31", 10'000, 120,
                                       {linked ? "equity.rate_linkage=1" : "equity.rate_linkage=0"})
                        .simulation());
                const Finding gap = quartileGap(run.set, "0.5");
                const double error = (gap.interval->high - gap.value) / kZ95;
                QVERIFY2(linked ? gap.value > 6 * error : std::abs(gap.value) < 3 * error,
                         qPrintable(QString("%1: %2 ± %3").arg(preset).arg(gap.value).arg(error)));
            }
    }
};

QTEST_GUILESS_MAIN(EquityTest)
#include "equity_test.moc"
