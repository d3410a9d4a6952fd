#include "core/diagnostics/backtest.h"
#include "core/diagnostics/fund_tracking.h"
#include "core/models/presets.h"
#include "core/models/series.h"
#include "core/run/sweep.h"
#include "core/text/algorithms.h"
#include "tests/support/checks.h"
#include "tests/support/moments.h"
#include "tests/support/requests.h"

using namespace plumb;

namespace {

/// On a seed that no search used.
RunRequest fitJudgedBy(const std::vector<std::string>& packs, int scenarios = 10'000) {
    RunRequest request = calibrationRequest(kCurrentFitPreset, "2026-09-30", scenarios);
    request.simulation().seed = 20261223;
    request.packs = loadPacks(packs);
    request.complete = true;
    return request;
}

} // namespace

class CurrentFitTest : public QObject {
    Q_OBJECT

private slots:
    void itPassesEveryNumericCriterionOfItsPacks() {
        const RunResult result =
            Engine().run(fitJudgedBy({"naic-2023", "naic-2026", "realism"}), ResultDetail::Verdicts);
        for (const Finding& finding : result.findings)
            QVERIFY2(finding.verdict == Verdict::Pass || finding.verdict == Verdict::Review,
                     (finding.pack + ':' + finding.id).c_str());
        VERIFY_CONTAINS(result.request.calibration().source, "not the NAIC's parameters");
    }

    void itHasNoKinkFromAnyPresetDate() {
        Engine engine;
        for (const SweepRun& run :
             runSweep(engine, fitJudgedBy({"realism"}, 2000), Sweep::Dates, ResultDetail::Verdicts, {}))
            QVERIFY2(findFinding(run.result.findings, "kink").verdict == Verdict::Pass, run.name.c_str());
    }

    // The 20Y was 4.14% and 4.20%. Without the pull to the long run, the level can land in a quiet factor.
    void likeCurvesGiveLikeVolatility() {
        const auto deviation = [](const char* date) {
            const GeneratedSet run(calibrationRequest(kCurrentFitPreset, date, 2000, 12).simulation());
            return std::sqrt(SampleMoments(run.set.paths("ust_20y")->at(12)).variance);
        };
        VERIFY_NEAR(deviation("2022-12-30") / deviation("2023-12-29"), 1, 0.25);
    }

    void itPassesT5AtAllTenLevels() {
        RunRequest request = fitJudgedBy({"naic-2023"});
        std::erase_if(request.packs[0].criteria,
                      [](const Criterion& each) { return !each.dependsOnStartingLevel(); });
        Engine engine;
        for (const SweepRun& run : runSweep(engine, request, Sweep::Levels, ResultDetail::Verdicts, {}))
            QVERIFY2(score(run.result.findings).pass == 4, run.name.c_str());
    }

    void itIsWithinATenthOfTheNaicsOwnFigures() {
        const RunResult result = Engine().run(fitJudgedBy({"goes-2026-09"}), ResultDetail::Verdicts);
        QCOMPARE(result.findings.size(), 15U);
        for (const Finding& finding : result.findings)
            QVERIFY2(std::abs(finding.value / finding.reference - 1) <= 0.1, finding.id.c_str());
    }

    void itsCurveTwistsAndItsEquityHasFatTails() {
        Engine engine;
        const RunRequest request = fitJudgedBy({"realism"});
        const RunResult result = engine.run(request, ResultDetail::Verdicts);
        QVERIFY(findFinding(result.findings, "tenor_correlation").value <= 0.8);
        QVERIFY(findFinding(result.findings, "slope_moves").value >= 0.008);
        QVERIFY(findFinding(result.findings, "fat_tails").value >= 2);
        QVERIFY(runBacktest(request, engine, {}).coverage.at(kSlope).at(12).shareOutside() <= 0.12);
    }

    void itsTreasuryFundsArePricedFromItsCurves() {
        const auto funds = trackBondFunds(GeneratedSet(fitJudgedBy({}, 200).simulation()).set, {});
        // The funds interpolate between ten tenors, and the implied returns between all of them.
        for (const char* fund : {"money", "govt_intermediate"}) {
            QVERIFY(findBy(funds, fund, &FundTracking::fund)->correlation > 0.999);
            VERIFY_NEAR(findBy(funds, fund, &FundTracking::fund)->meanGap, 0, 0.001);
        }
    }

    void theModelsDefaultsAreItsRates() {
        const Values fitted = fitJudgedBy({}).parameters();
        const Values chosen = academyRequest(1, 1, {"rates.model=three-factor"}).parameters();
        for (const auto& [key, value] : fitted)
            QVERIFY2(!key.starts_with("rates.") || chosen.at(key) == value, key.c_str());
    }

    void itHasEverySeriesThatTheAcademysGeneratorHas() {
        const GeneratedSet fit(calibrationRequest(kCurrentFitPreset, "2026-09-30", 1, 1).simulation());
        const GeneratedSet academy(calibrationRequest("airg", "2026-09-30", 1, 1).simulation());
        for (const std::string& id : academy.set.mainSeries())
            QVERIFY2(fit.set.has(id), id.c_str());
    }

    void anyPresetCanSwitchToMigrationCredit() {
        for (const std::string& preset : presetCalibrationNames()) {
            const GeneratedSet run(
                calibrationRequest(preset, "2026-09-30", 16, 24, {"credit.model=migration"}).simulation());
            const float spread = run.set.paths("spread_bbb_10y")->row(24)[0];
            QVERIFY2(spread > 0.005 && spread < 0.1, preset.c_str());
        }
    }
};

QTEST_GUILESS_MAIN(CurrentFitTest)
#include "current_fit_test.moc"
