#include "core/models/series.h"
#include "core/run/sweep.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"

#include <algorithm>

using namespace plumb;

namespace {

std::vector<Finding> findingsOf(RunRequest request, const std::vector<std::string>& packs) {
    request.packs = loadPacks(packs);
    return Engine().run(request, ResultDetail::Verdicts).findings;
}

} // namespace

class PacksTest : public QObject {
    Q_OBJECT

private slots:
    void theAcademyModelFailsLowForLongAndTheThreeFactorOnePasses() {
        const RunRequest airg = calibrationRequest("airg", "2020-12-31");
        QCOMPARE(findFinding(findingsOf(airg, {"naic-2023"}), "T4.10y").verdict, Verdict::Fail);
        for (const char* id : {"T4.10y", "T4.30y"})
            QCOMPARE(findFinding(findingsOf(airg, {"naic-2022"}), id).verdict, Verdict::Fail);
        int judged = 0;
        for (const Finding& finding :
             findingsOf(calibrationRequest("three-factor-2026", "2020-12-31"), {"naic-2023"}))
            if (finding.id.starts_with("T1.") || finding.id.starts_with("T4") ||
                finding.id.starts_with("T5")) {
                QVERIFY2(finding.verdict == Verdict::Pass, finding.id.c_str());
                ++judged;
            }
        QCOMPARE(judged, 10);
    }

    void limitsAreThoseOfTheSources() {
        const auto findings =
            findingsOf(calibrationRequest("airg", "2020-12-31", 50), {"naic-2023", "acli-2023"});
        VERIFY_NEAR(findFinding(findings, "T5.10y.p1").high, 0.0094 + 0.45 * (0.0123 - 0.0094), 1e-15);
        VERIFY_NEAR(findFinding(findings, "T5.30y.p99").low, 0.0625 + 0.45 * (0.0771 - 0.0625), 1e-15);
        QCOMPARE(
            std::ranges::count_if(
                findings, [](const Finding& f) { return f.pack == "naic-2023" && f.id.starts_with("E1"); }),
            22);
        QVERIFY(findFinding(findings, "E1.p2.5.1y").high == 0.78 &&
                findFinding(findings, "E1.p95.20y").low == 11.7);
        QVERIFY(findFinding(findings, "C1.hy").low == 0.022 && findFinding(findings, "C1.hy").high == 0.024);
        QVERIFY(findFinding(findings, "T7.1y.mid").low == 0.0058 &&
                findFinding(findings, "T7.1y.mid").high == 0.0173);
    }

    void theRowsForReviewAndTheCaveatsAreThoseOfTheSources() {
        const RunRequest request = release02Request("2020-12-31", 200);
        const auto naic = findingsOf(request, {"naic-2023"}), acli = findingsOf(request, {"acli-2023"});
        QCOMPARE(findFinding(naic, "T1a.high").verdict, Verdict::Review);
        for (const char* id : {"T1a.high", "T1a.low", "T2a", "T2b", "E.linkage"})
            QCOMPARE(findFinding(acli, id).verdict, Verdict::Review);
        VERIFY_CONTAINS(findFinding(naic, "E1.p5.1y").note, "placeholder");
        VERIFY_CONTAINS(findFinding(naic, "T2.frequency").note, "The lowest is that of 20Y and 30Y");
        const auto spreads = findingsOf(migrationRequest("2020-12-31", 20), {"rating-spreads"});
        QCOMPARE(score(spreads).review, 20);
        QCOMPARE(findFinding(spreads, "mean.hy_10y").reference, 0.0503);
    }

    void oneRemedyIsEnoughForEveryCriterion() {
        RunRequest request = calibrationRequest("three-factor-2026", "2025-12-31", 300, 60);
        std::map<std::string, std::vector<Finding>> reruns;
        std::vector<std::string> packs = presetPackNames();
        // No run of this model has a mean reversion point.
        std::erase(packs, "academy-2008-same-point");
        for (const Finding& finding : findingsOf(request, packs)) {
            if (!finding.remedy)
                continue;
            std::vector<Finding>& rerun = reruns[describe(finding.remedy) + finding.pack];
            if (RunRequest remedied = request; rerun.empty()) {
                applyConditions(remedied, finding.remedy);
                rerun = findingsOf(remedied, {finding.pack});
            }
            const Finding& after = findFinding(rerun, finding.id);
            // A halfway month takes many scenarios, and the end of a short run says little of the level.
            QVERIFY2(after.verdict != Verdict::NotApplicable || after.note.find("half") != std::string::npos,
                     (finding.id + after.note).c_str());
        }
        QVERIFY(reruns.size() > 10);
    }

    void everyJudgedCriterionHasEvidence() {
        for (const char* preset : {"airg", "three-factor-2026"}) {
            RunRequest request = calibrationRequest(preset, "2020-12-31", 300, 1200);
            request.packs = loadPacks(presetPackNames());
            for (const Finding& finding : Engine().run(request).findings)
                QVERIFY2(finding.verdict == Verdict::NotApplicable
                             ? !finding.note.empty()
                             : !finding.evidence.traces.empty() && !finding.evidence.title.empty(),
                         finding.id.c_str());
        }
    }

    void theLevelSweepMovesTheCurveOfDecember2020() {
        const Curve five = startAtLevel(0.05).curve(), one = startAtLevel(0.01).curve();
        QVERIFY(five[k3M] == 0.0364 && five[k20Y] == 0.05 && five[k30Y] == 0.052);
        QVERIFY(one[k3M] == 0.0005 && one[k20Y] == 0.01);
        VERIFY_NEAR(one[k10Y], 0.01 - 0.0052 * 0.95 / 1.36, 1e-10);

        Engine engine;
        const auto runs = runSweep(engine, calibrationRequest("three-factor-2026", "2025-12-31", 100),
                                   Sweep::Levels, ResultDetail::Verdicts, {});
        QCOMPARE(runs.size(), 10U);
        QCOMPARE(findFinding(runs.front().result.findings, "T5.10y.p1").high, 0.0094);
        QCOMPARE(findFinding(runs.back().result.findings, "T5.30y.p99").low, 0.1263);
    }

    void theAcademysPresetsPassTheirOwnPacks() {
        for (const char* preset : {"academy-2008", "airg", "airg-prescribed"}) {
            const Scorecard card = score(
                Engine().run(calibrationRequest(preset, "2025-12-31"), ResultDetail::Verdicts).findings);
            QVERIFY2(card.pass == 18 && card.fail == 0, preset);
        }
    }

    void anEditedMeanReversionPointIsHeldAgainstTheFormulas() {
        for (const char* setting : {"rates.tau1=2.5%", "rates.tau1=7%"})
            QVERIFY2(score(Engine()
                               .run(calibrationRequest("airg", "2025-12-31", 10'000, 360, {setting}),
                                    ResultDetail::Verdicts)
                               .findings)
                             .fail > 0,
                     setting);
    }

    void theThreeFactorModelIsRealisticWithItsDefaults() {
        for (const char* date : {"2025-12-31", "2020-12-31", "2023-12-29"})
            for (const Finding& check :
                 findingsOf(calibrationRequest("academy-2008", date, 10'000, 360,
                                               {"rates.model=three-factor", "equity.model=jump"}),
                            {"realism"}))
                QVERIFY2(check.verdict == Verdict::Pass, (check.id + ' ' + date).c_str());
    }
};

QTEST_GUILESS_MAIN(PacksTest)
#include "packs_test.moc"
