#include "core/diagnostics/backtest.h"
#include "core/diagnostics/stability.h"
#include "core/models/series.h"
#include "core/studies/stability_studies.h"
#include "core/text/algorithms.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"

using namespace plumb;

class RerunsTest : public QObject {
    Q_OBJECT

private slots:
    // A separate backtest found that these models miss the slope 27% to 30% and 25% of the time.
    void theBacktestFindsTheKnownMissesOfTwoModels() {
        Engine engine;
        const Backtest former = runBacktest(release02Request("2026-09-30", 4000), engine, {});
        const Coverage& slope = former.coverage.at(kSlope).at(12);
        QCOMPARE(slope.forecasts.size(), 126U);
        QCOMPARE(formatDate(slope.forecasts.front().start), "1994-03-31");
        VERIFY_NEAR(slope.shareOutside(), 0.285, 0.03);
        VERIFY_NEAR(former.coverage.at("ust_20y").at(12).shareOutside(), 0.03, 0.015);
        const Backtest academy = runBacktest(calibrationRequest("airg", "2026-09-30", 4000), engine, {});
        VERIFY_NEAR(academy.coverage.at(kSlope).at(12).shareOutside(), 0.25, 0.03);
    }

    void aForecastIsThatOfAnOrdinaryRunFromItsDate() {
        Engine engine;
        const Backtest backtest = runBacktest(calibrationRequest("airg", "2025-12-31", 1000), engine, {});
        const Forecast& forecast = *findBy(backtest.coverage.at("ust_1y").at(12).forecasts,
                                           startOn("2007-12-31").date, &Forecast::start);
        // Treasury's 1Y yield of 2008-12-31.
        VERIFY_NEAR(forecast.actual, 0.0037, 1e-12);
        const GeneratedSet run(calibrationRequest("airg", "2007-12-31", 1000, 12).simulation());
        const PathsPtr paths = run.set.paths("ust_1y");
        std::vector<float> sorted(paths->at(12).begin(), paths->at(12).end());
        std::ranges::sort(sorted);
        VERIFY_NEAR(forecast.low, std::lerp(sorted[9], sorted[10], 0.99), 1e-8);
        VERIFY_NEAR(forecast.rank,
                    static_cast<double>(std::ranges::lower_bound(sorted, 0.0037F) - sorted.begin()) / 1000,
                    1e-12);
        QVERIFY(forecast.missed());
    }

    void ranksAreCountedInTenths() {
        const Coverage coverage{{{.actual = 1, .rank = 0, .low = 2, .high = 3},
                                 {.actual = 4, .rank = 1, .low = 2, .high = 3},
                                 {.actual = 2, .rank = 0.05, .low = 2, .high = 3},
                                 {.actual = 2.5, .rank = 0.55, .low = 2, .high = 3}}};
        QCOMPARE(coverage.rankHistogram(), (std::array<double, 10>{0.5, 0, 0, 0, 0, 0.25, 0, 0, 0, 0.25}));
        QCOMPARE(coverage.shareOutside(), 0.5);
        QCOMPARE(coverage.shareBelow(), 0.25);
    }

    void filesCannotBeRunFromOtherStarts() {
        const RunRequest files = asImportedRequest(academyRequest(20, 12), {"ust_1y", "ust_20y"});
        Engine engine;
        QVERIFY(thrownBy([&] { runBacktest(files, engine, {}); }));
        QVERIFY(thrownBy([&] { measureStability(files, StartVariation::Bumps, engine, {}); }));
    }

    void eachMonthEndHasTheResultsOfAnOrdinaryRun() {
        const auto requestFrom = [](const char* date) {
            RunRequest request = calibrationRequest("airg", date, 200, 120);
            request.contracts = {presetContract("cash-flows")};
            request.contracts.front().payments = {100, 100, 100};
            return request;
        };
        Engine engine;
        const Stability stability =
            measureStability(requestFrom("2025-12-31"), StartVariation::MonthEnds, engine, {});
        QCOMPARE(stability.runs.size(), 36U);
        QCOMPARE(stability.runs.front().name, "2023-01-31");
        // The market was closed on Good Friday, 2024-03-29.
        const StabilityRun& march = *findBy(stability.runs, "2024-03-28", &StabilityRun::name);
        const RunResult ordinary = Engine().run(requestFrom("2024-03-28"));
        QCOMPARE(march.reserves.at(0), ordinary.reserves.at(0).measure(MeasureKind::Cte70).value);
        QCOMPARE(march.percentiles.back(), ordinary.findStatistics("ust_20y")->byMonth.at(120)[Summary::P99]);
    }

    void aBumpShowsTheKnownFailureOfRelease02() {
        RunRequest request = release02Request("2026-09-30");
        request.packs = {loadPack("naic-2026")};
        request.packs.push_back({.id = "realism"});
        applySettings(request.simulation().parameters,
                      {"equity.model=none", "funds.model=none", "credit.model=none"}, m_notices);
        request.contracts = {presetContract("gmdb")};
        std::erase_if(request.packs.front().criteria,
                      [](const Criterion& each) { return each.id != "T5.30y.p99"; });
        Engine engine;
        const Stability stability = measureStability(request, StartVariation::Bumps, engine, {});
        QCOMPARE(stability.runs.size(), 20U);
        QVERIFY(stability.contracts.empty());
        const StabilityRun& lowered = *findBy(stability.runs, "30Y −10 bp", &StabilityRun::name);
        VERIFY_NEAR(lowered.start.curve()[k30Y] - request.start().curve()[k30Y], -0.001, 1e-12);
        QCOMPARE(lowered.start.curve()[k20Y], request.start().curve()[k20Y]);
        QCOMPARE(stability.own.findings.at(0).verdict, Verdict::Pass);
        QCOMPARE(lowered.findings.at(0).verdict, Verdict::Fail);
        VERIFY_CONTAINS(stabilityStudy(stability).headline, "30Y −10 bp");
    }

    void whatTheRunsCannotJudgeOrValueIsSaid() {
        RunRequest request = academyRequest(50, 12);
        request.contracts = {presetContract("glwb")};
        Engine engine;
        // Four of the Academy's eighteen tests are at one year, and its two tests of the slope take a shorter
        // run.
        const std::string headline =
            stabilityStudy(measureStability(request, StartVariation::MonthEnds, engine, {})).headline;
        VERIFY_CONTAINS(headline, "in these runs: 12 of the 18 in academy-2008");
        VERIFY_CONTAINS(headline, "glwb is not valued");
        request.packs.clear();
        VERIFY_CONTAINS(stabilityStudy(measureStability(request, StartVariation::Bumps, engine, {})).headline,
                        "No criterion can be judged");
    }

    void changesAreFromMonthToMonthOrFromTheOwnStart() {
        Stability stability{.variation = StartVariation::MonthEnds,
                            .own = {.reserves = {10}},
                            .runs = {{.reserves = {10}}, {.reserves = {13}}, {.reserves = {9}}}};
        const auto reserve = [](const StabilityRun& run) { return run.reserves.front(); };
        const Variability monthly = variabilityOf(stability, reserve);
        QCOMPARE(monthly.typicalChange, std::sqrt(12.5));
        QVERIFY(monthly.lowest == 9 && monthly.highest == 13 && monthly.largestChange == -4 &&
                monthly.largestRun == 2);
        stability.variation = StartVariation::Bumps;
        QCOMPARE(variabilityOf(stability, reserve).largestChange, 3);
    }

private:
    Notices m_notices;
};

QTEST_GUILESS_MAIN(RerunsTest)
#include "reruns_test.moc"
