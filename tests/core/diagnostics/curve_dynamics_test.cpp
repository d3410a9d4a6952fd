#include "core/calibrate/search.h"
#include "core/diagnostics/curve_dynamics.h"
#include "core/models/series.h"
#include "core/scenarios/stored_set.h"
#include "core/studies/result_tables.h"
#include "tests/support/checks.h"
#include "tests/support/judging.h"

using namespace plumb;

namespace {

/// Returns four scenarios of one month. Each moves every tenor by ±30 bp, and twists the two halves of the
/// curve by ±10 bp in opposite directions. The variances of the two moves are as 9 to 1.
ScenarioSet levelAndTwist() {
    std::vector<std::pair<std::string, PathsPtr>> series;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
        const double twist = tenor < kTenorCount / 2 ? -0.001 : 0.001;
        series.emplace_back(tenorSeries(tenor), makePaths({{0.04, 0.043 + twist},
                                                           {0.04, 0.043 - twist},
                                                           {0.04, 0.037 + twist},
                                                           {0.04, 0.037 - twist}}));
    }
    return makeStoredSet(defaultStart(), series);
}

ScenarioSet oneYieldOf(const std::vector<std::vector<double>>& scenarios) {
    return makeStoredSet(defaultStart(), {{"ust_1y", makePaths(scenarios)}});
}

} // namespace

class CurveDynamicsTest : public QObject {
    Q_OBJECT

private slots:
    void componentsAndCorrelationsMatchAKnownCovariance() {
        const CurveDynamics found = measureCurveDynamics(levelAndTwist(), {});
        VERIFY_NEAR(found.components[0].share, 0.9, 1e-4);
        VERIFY_NEAR(found.components[1].share, 0.1, 1e-4);
        VERIFY_NEAR(found.components[1].loadings[k3M], -std::sqrt(0.1), 1e-4);
        VERIFY_NEAR(found.correlations[k1Y][k20Y], 0.8, 1e-4);
        VERIFY_NEAR(found.volatilities[k5Y], std::sqrt(12 * 1e-5 * 4 / 3), 1e-6);
        VERIFY_NEAR(found.shareInverted, 0.5, 0);
        VERIFY_NEAR(
            judgeCriterion("statistic = 'component_share'\ncomponent = 2\nreview = true", levelAndTwist())
                .value,
            0.1, 1e-4);
    }

    // The expected values were measured on the same month ends with NumPy, and rounded.
    void historyHasItsKnownDynamics() {
        const CurveDynamics history = measureCurveDynamics(bundledHistory(), 1, {});
        VERIFY_NEAR(history.components[0].share, 0.79, 0.005);
        VERIFY_NEAR(history.correlations[k1Y][k20Y], 0.54, 0.005);
        VERIFY_NEAR(history.correlations[k3M][k10Y], 0.29, 0.005);
        VERIFY_NEAR(history.deviations.at(kSlope).at(12), 0.0110, 0.00005);
        VERIFY_NEAR(history.shareSteep, 0.21, 0.005);
    }

    void aChangeCanSpanSeveralMonths() {
        // The two-month changes are 3%, 6% and 12%.
        ScenarioSet set = oneYieldOf({{0.01, 0.02, 0.04, 0.08, 0.16}});
        const std::string changes = "series = 'ust_1y'\nof = 'change'\nperiod = 2\nreview = true\n";
        VERIFY_NEAR(judgeCriterion(changes + "statistic = 'mean'", set).value, 0.07, 1e-7);
        VERIFY_NEAR(judgeCriterion(changes + "statistic = 'volatility'", set).value, std::sqrt(6 * 0.0021),
                    1e-7);
        VERIFY_NEAR(
            judgeCriterion(changes + "statistic = 'mean'\nwhere = { series = 'ust_1y', above = '3%' }", set)
                .value,
            0.12, 1e-7);
        set.step = 2;
        VERIFY_NEAR(judgeCriterion(changes + "statistic = 'mean'", set).value, 0.075, 1e-7);
        set.step = 4;
        QCOMPARE(judgeCriterion(changes + "statistic = 'mean'", set).verdict, Verdict::NotApplicable);
    }

    void anImpossiblePeriodOrBenchmarkIsRefused() {
        const std::string mean = "statistic = 'mean'\nreview = true\n";
        VERIFY_REFUSED(singleCriterionPack(mean + "series = 'slope'\nperiod = 12"), ErrorCode::NotApplicable,
                       "period", "line 8");
        VERIFY_REFUSED(
            singleCriterionPack(mean + "series = 'slope'\nof = 'change'\nperiod = 12\nmonths = [1, 60]"),
            ErrorCode::OutOfRange, "month 12");
        VERIFY_REFUSED(singleCriterionPack(mean + "series = 'equity_us'\nbenchmark = 'history'"),
                       ErrorCode::NotApplicable, "benchmark");
        for (const char* keys : {"month = 12", "of = 'average'",
                                 "minus = { statistic = 'mean', series = 'slope', months = [1, 12] }"})
            VERIFY_REFUSED(singleCriterionPack(mean + "series = 'slope'\nbenchmark = 'history'\n" + keys),
                           ErrorCode::NotApplicable, "benchmark");
    }

    void aComponentsIntervalCoversTheSpreadAmongSeeds() {
        const Pack pack =
            singleCriterionPack("statistic = 'component_share'\nmonths = [1, 24]\nreview = true");
        const auto find = [&](int scenarios, int seed) {
            Simulation simulation = release02Request("2026-09-30", scenarios, 24).simulation();
            simulation.seed = seed;
            return judgeFirstCriterion(pack, GeneratedSet(simulation).set);
        };
        const double truth = find(40'000, 0).value;
        int covered = 0;
        for (int seed = 1; seed <= 100; ++seed)
            covered += find(200, seed).interval.value().contains(truth) ? 1 : 0;
        QVERIFY2(covered >= 88 && covered <= 99, qPrintable(QString::number(covered)));
    }

    void theParametersOfRelease02FailAllThreeChecksOfDynamics() {
        const RunResult result = Engine().run(release02Request("2026-09-30", 2000), ResultDetail::Printed);
        for (const auto& [id, measured, rounding] : {std::tuple("tenor_correlation", 0.93, 0.01),
                                                     {"slope_moves", 0.0046, 0.0001},
                                                     {"fat_tails", 0.7, 0.1}}) {
            QCOMPARE(findFinding(result.realism, id).verdict, Verdict::Fail);
            VERIFY_NEAR(findFinding(result.realism, id).value, measured, rounding);
        }
        VERIFY_NEAR(findFinding(result.realism, "tenor_correlation").historical, 0.54, 0.005);
    }

    void scenariosWithoutEquityCanStillBeRealistic() {
        const RunResult result = Engine().run(academyRequest(), ResultDetail::Printed);
        QCOMPARE(result.realism.size(), 6U);
        QCOMPARE(overallVerdict(result).tone, Table::Tone::Pass);
    }

    void aSearchCanAimAtHistory() {
        RunRequest request = release02Request("2026-09-30", 500);
        request.packs = {loadPack("history")};
        Engine engine;
        const SearchOutcome outcome =
            calibrate({.request = request,
                       .free = parseFreeParameters(request, {"rates.factor1.sigma"}),
                       .aims = aimsMatching(request.packs, {"yearly_change.slope"}, {})},
                      engine, {});
        QCOMPARE(outcome.missed(true), 0);
        VERIFY_NEAR(outcome.aims.at(0).after.value, 0.0110, 0.0011);
        // The search did not aim at equity, whose tails are still too thin.
        VERIFY_CONTAINS(outcome.notices, "excess kurtosis");
    }
};

QTEST_GUILESS_MAIN(CurveDynamicsTest)
#include "curve_dynamics_test.moc"
