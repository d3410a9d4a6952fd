#include "core/models/series.h"
#include "core/run/engine.h"
#include "tests/support/checks.h"
#include "tests/support/judging.h"
#include "tests/support/shock_oracle.h"
#include "tests/support/targets.h"

#include <algorithm>
#include <cmath>
#include <numeric>

using namespace plumb;

namespace {

constexpr std::array kLevels{0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.975, 0.99, 0.995};
constexpr std::array kYears{1, 5, 10, 15, 20, 25, 30};

// The excess wealth factors of the Academy's 2022 slides 32 to 35, by level and year.
// clang-format off
constexpr std::array<std::array<std::array<double, 7>, 13>, 4> kPublished{{
    {{{0.97, 0.96, 0.99, 1.01, 1.04, 1.08, 1.11},
      {0.98, 0.97, 1.00, 1.02, 1.05, 1.08, 1.12},
      {0.98, 0.98, 1.01, 1.04, 1.06, 1.10, 1.13},
      {0.99, 0.99, 1.02, 1.04, 1.08, 1.11, 1.15},
      {0.99, 1.00, 1.03, 1.05, 1.09, 1.13, 1.17},
      {1.00, 1.01, 1.04, 1.07, 1.11, 1.15, 1.20},
      {1.00, 1.02, 1.05, 1.09, 1.14, 1.19, 1.23},
      {1.00, 1.02, 1.07, 1.11, 1.17, 1.22, 1.27},
      {1.01, 1.03, 1.08, 1.13, 1.19, 1.25, 1.30},
      {1.01, 1.03, 1.09, 1.15, 1.20, 1.26, 1.33},
      {1.01, 1.04, 1.09, 1.16, 1.22, 1.28, 1.34},
      {1.01, 1.04, 1.10, 1.17, 1.24, 1.30, 1.36},
      {1.01, 1.04, 1.11, 1.17, 1.25, 1.31, 1.38}}},
    {{{0.93, 0.88, 0.91, 0.93, 0.96, 1.00, 1.06},
      {0.94, 0.90, 0.93, 0.95, 0.99, 1.03, 1.08},
      {0.95, 0.93, 0.95, 0.99, 1.02, 1.06, 1.10},
      {0.96, 0.95, 0.97, 1.01, 1.05, 1.09, 1.13},
      {0.97, 0.97, 1.00, 1.03, 1.07, 1.12, 1.16},
      {0.99, 1.00, 1.03, 1.07, 1.11, 1.15, 1.20},
      {1.00, 1.02, 1.06, 1.10, 1.14, 1.19, 1.23},
      {1.01, 1.04, 1.08, 1.12, 1.17, 1.21, 1.26},
      {1.02, 1.05, 1.09, 1.13, 1.18, 1.23, 1.28},
      {1.02, 1.05, 1.10, 1.14, 1.19, 1.24, 1.30},
      {1.03, 1.06, 1.10, 1.15, 1.20, 1.25, 1.31},
      {1.03, 1.06, 1.11, 1.16, 1.21, 1.26, 1.32},
      {1.03, 1.07, 1.11, 1.16, 1.21, 1.27, 1.33}}},
    {{{0.77, 0.68, 0.70, 0.71, 0.74, 0.76, 0.81},
      {0.80, 0.71, 0.73, 0.75, 0.78, 0.80, 0.84},
      {0.84, 0.76, 0.79, 0.81, 0.84, 0.87, 0.90},
      {0.87, 0.82, 0.84, 0.86, 0.89, 0.92, 0.95},
      {0.90, 0.87, 0.89, 0.92, 0.95, 0.99, 1.02},
      {0.95, 0.96, 0.98, 1.01, 1.04, 1.08, 1.11},
      {1.01, 1.03, 1.07, 1.10, 1.13, 1.17, 1.21},
      {1.05, 1.09, 1.13, 1.16, 1.21, 1.25, 1.29},
      {1.09, 1.14, 1.18, 1.21, 1.26, 1.31, 1.36},
      {1.11, 1.16, 1.20, 1.24, 1.29, 1.34, 1.39},
      {1.12, 1.18, 1.22, 1.26, 1.32, 1.36, 1.42},
      {1.14, 1.20, 1.25, 1.29, 1.34, 1.39, 1.45},
      {1.15, 1.21, 1.26, 1.30, 1.36, 1.41, 1.48}}},
    {{{0.81, 0.74, 0.82, 0.90, 1.00, 1.13, 1.33},
      {0.83, 0.78, 0.87, 0.96, 1.08, 1.20, 1.39},
      {0.87, 0.84, 0.94, 1.04, 1.17, 1.32, 1.49},
      {0.90, 0.90, 0.99, 1.11, 1.25, 1.40, 1.58},
      {0.92, 0.95, 1.06, 1.19, 1.34, 1.50, 1.69},
      {0.97, 1.04, 1.16, 1.30, 1.46, 1.65, 1.85},
      {1.02, 1.12, 1.25, 1.40, 1.59, 1.79, 2.01},
      {1.06, 1.18, 1.33, 1.49, 1.69, 1.91, 2.15},
      {1.09, 1.22, 1.38, 1.55, 1.76, 2.00, 2.26},
      {1.11, 1.24, 1.40, 1.59, 1.80, 2.05, 2.31},
      {1.12, 1.26, 1.43, 1.61, 1.83, 2.08, 2.36},
      {1.14, 1.27, 1.45, 1.64, 1.87, 2.12, 2.41},
      {1.14, 1.28, 1.46, 1.66, 1.89, 2.15, 2.44}}},
}};
// clang-format on

/// The slides do not print the starting spreads of their tables. These are fitted to the first year.
Simulation slidesRun() {
    return calibrationRequest("airg", "2020-12-31", 10'000, 360,
                              {"credit.ig_1_5.initial_spread=47bp", "credit.ig_5_10.initial_spread=89bp",
                               "credit.ig_long.initial_spread=140bp", "credit.hy.initial_spread=360bp"})
        .simulation();
}

double slideDuration(double coupon, double maturity) {
    const long double c = std::max(coupon / 2, 1e-6), n = 2 * maturity, x = 1 / (1 + c);
    return static_cast<double>(
        (c * (x - (n + 1) * std::pow(x, n + 1) + n * std::pow(x, n + 2)) / ((1 - x) * (1 - x)) +
         n * std::pow(x, n)) /
        2);
}

} // namespace

class CreditTest : public QObject {
    Q_OBJECT

private slots:
    // Each tolerance is the printed rounding plus three standard errors of the difference of two such runs.
    void excessReturnsAndVolatilitiesAreThePublishedOnes() {
        // The published means are those of spreads that are independent of the yields in the durations.
        Simulation simulation = slidesRun();
        setValue(simulation.parameters, "credit.correlation.long_rate", 0.0);
        const GeneratedSet run(simulation);
        for (size_t fund = 0; fund < 4; ++fund) {
            const std::string series = "\nof = 'log_change'\nreview = true\nseries = '" +
                                       seriesId("excess", kCreditFunds.at(fund)) + "'";
            const Finding mean = judgeCriterion(
                "statistic = 'mean'\nannualised = true\nmonths = [241, 360]" + series, run.set);
            const Finding volatility = judgeCriterion("statistic = 'volatility'" + series, run.set);
            // The fixed cost is printed to 0.1 bp a month, which is 0.6 bp a year either way.
            VERIFY_NEAR(mean.value, (std::array{0.0080, 0.0079, 0.0066, 0.0240}[fund]),
                        0.5e-4 + 0.6e-4 + 3 * std::sqrt(2) * (mean.interval->high - mean.value) / kZ95);
            // The slides do not say whose Treasury yields set the durations, and a point of yield moves the
            // long fund's by a tenth. The others barely feel it.
            const double published = std::array{0.0161, 0.0306, 0.0857, 0.0863}[fund];
            VERIFY_NEAR(volatility.value, published, (fund == 2 ? 0.05 : 0.015) * published);
        }
    }

    void excessWealthMatchesTheFourPublishedTables() {
        const GeneratedSet run(slidesRun());
        for (size_t fund = 0; fund < 4; ++fund)
            for (size_t column = 0; column < kYears.size(); ++column) {
                const int month = 12 * kYears[column];
                const Distribution wealth(
                    levels(run.set.paths(seriesId("excess", kCreditFunds.at(fund))), {month, month}), {});
                for (size_t row = 0; row < kLevels.size(); ++row) {
                    const Estimate found = estimatePercentile(wealth, kLevels[row]);
                    const double error = (found.interval->high - found.interval->low) / (2 * kZ95);
                    // Rounding, sampling, the fixed cost's rounding, and half a percent for the starting
                    // spread.
                    const double allowance =
                        0.005 + 3 * std::sqrt(2) * error + found.value * (0.6e-4 * kYears[column] + 0.005);
                    VERIFY_NEAR(found.value, kPublished[fund][row][column], allowance);
                }
            }
    }

    void theHalfLifeDependsOnTheStart() {
        for (const auto& [share, months] : {std::pair(0.5, 28), {0.7, 25}, {1.5, 20}, {2.0, 17}}) {
            Simulation simulation = calibrationRequest("airg", "2020-12-31", 40'000).simulation();
            setValue(simulation.parameters, "credit.ig_5_10.initial_spread", share * 0.01408);
            VERIFY_NEAR(judgeCriterion(
                            "statistic = 'halfway_month'\np = 0.5\nseries = 'spread_ig_5_10'\nmonths = [241, "
                            "360]\nreview = true",
                            GeneratedSet(simulation).set)
                            .value,
                        months, 1);
        }
    }

    void theKernelsAgreeWithPlainDoubles_data() { addTargetRows(); }
    void theKernelsAgreeWithPlainDoubles() {
        QFETCH(qint64, target);
        const ScopedSimdTarget on(target);
        // With these the credit and government shocks are streams of their own.
        const GeneratedSet run(
            calibrationRequest("airg", "2020-12-31", 18, 120,
                               {"equity.model=none", "credit.correlation.long_rate=0",
                                "credit.correlation.rate_volatility=0",
                                "funds.correlation.govt_intermediate.money=0",
                                "credit.ig_long.max_spread=250bp", "credit.ig_1_5.initial_spread=1bp"})
                .simulation());
        for (int scenario = 0; scenario < 18; ++scenario) {
            std::vector<double> spreads(3, 0.01627);
            double excess = 0, total = 1, government = 1;
            for (int month = 1; month <= 120; ++month) {
                const auto at = [&](const char* id, int lag = 0) {
                    return double{run.set.paths(id)->row(month - lag)[scenario]};
                };
                const auto yield = [&](double years, int lag) {
                    return at("ust_20y", lag) + (years - 20) / 10 * (at("ust_30y", lag) - at("ust_20y", lag));
                };
                const double before = spreads.back(),
                             trailing = std::accumulate(spreads.end() - 3, spreads.end(), 0.0) / 3;
                const double spread = spreads.emplace_back(std::min(
                    0.025, before * std::exp(0.03 * std::log(0.01493 / before) +
                                             0.10181 * oracleShock(1, "credit.shock", scenario + 1, month))));
                const double duration =
                    (slideDuration(yield(23, 0) + spread, 23) + slideDuration(yield(23, 1) + before, 23)) / 2;
                const double gain = before / 12 - duration * (spread - before) -
                                    (0.00019 + 0.00448 * std::min(trailing, 0.01556) +
                                     0.18706 * std::max(trailing - 0.01556, 0.0));
                const double sold = yield(23 - 1.0 / 12, 0),
                             discount = std::pow(1 + sold / 2, -2 * (23 - 1.0 / 12));
                excess += gain;
                total *= yield(23, 1) / 12 + yield(23, 1) / sold * (1 - discount) + discount + gain;
                government *= 1 + (at("ust_7y", 1) - 0.00153) / 12 -
                              3.65043 * (at("ust_7y") - at("ust_7y", 1)) +
                              0.05239 * std::sqrt(at("ust_7y", 1)) *
                                  oracleShock(1, "funds.govt_intermediate", scenario + 1, month);
                VERIFY_NEAR(at("spread_ig_long"), spread, 1e-7);
                VERIFY_NEAR(std::log(at("excess_ig_long")), excess, 1e-5);
                VERIFY_NEAR(at("earned_ig_long") - at("cost_ig_long"), excess, 1e-5);
                VERIFY_NEAR(at("ig_long"), total, 2e-5 * total);
                VERIFY_NEAR(at("govt_intermediate"), government, 1e-5);
            }
        }
    }

    void theBlendsAreRebalancedMonthly() {
        const GeneratedSet run(calibrationRequest("airg", "2025-12-31", 5, 36).simulation());
        const auto gain = [&](const char* id) {
            return double{run.set.paths(id)->row(36)[4]} / run.set.paths(id)->row(35)[4] - 1;
        };
        VERIFY_NEAR(gain("fixed"), 0.65 * gain("govt_intermediate") + 0.35 * gain("corp_long"), 3e-7);
        VERIFY_NEAR(gain("balanced"), 0.6 * gain("equity_us") + 0.4 * gain("fixed"), 3e-7);
    }
};

QTEST_GUILESS_MAIN(CreditTest)
#include "credit_test.moc"
