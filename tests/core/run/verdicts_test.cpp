#include "core/criteria/realism.h"
#include "core/files/text_file.h"
#include "core/io/results/chart_json.h"
#include "core/io/results/result_json.h"
#include "core/report/verification.h"
#include "core/studies/result_tables.h"
#include "tests/support/checks.h"
#include "tests/support/judging.h"

#include <QTemporaryDir>
#include <SQLiteCpp/Database.h>

using namespace plumb;

namespace {

RunRequest completeRequest(const std::string& preset, int scenarios, int months,
                           const std::vector<std::string>& packs) {
    RunRequest request = calibrationRequest(preset, "2025-12-31", scenarios, months);
    request.packs = loadPacks(packs);
    request.complete = true;
    return request;
}

/// Files of one scenario, whose 1Y is a function of the month, and a pack that they pass.
RunRequest importedRequest(const std::function<double(int)>& shortRate, double longRate) {
    std::vector<double> shortRates;
    for (int month = 0; month <= 360; ++month)
        shortRates.push_back(shortRate(month));
    ImportedSet files{.source = "made.csv", .months = 360, .numbers = {1}};
    files.series = {{"ust_1y", StoredPaths(makePaths({shortRates}))},
                    {"ust_20y", StoredPaths(makePaths({std::vector(361, longRate)}))}};
    files.key = hashOf(files);
    RunRequest request = makeRequest(std::move(files), startOn("2025-12-31"), {});
    request.packs = {singleCriterionPack("statistic = 'maximum'\nseries = 'ust_20y'\nat_most = 1")};
    return request;
}

} // namespace

class VerdictsTest : public QObject {
    Q_OBJECT

private slots:
    void aFurtherRunGivesWhatThatRunGivesByItself() {
        const RunResult whole = Engine().run(completeRequest("three-factor-2026", 200, 60, {"naic-2023"}));
        QCOMPARE(score(whole.findings).notApplicable, 0);
        const Finding& lowForLong = findFinding(whole.findings, "T4.30y");
        QCOMPARE(describeConditions(lowForLong.conditions), "30 years from 2020-12-31");
        const RunResult alone = Engine().run(calibrationRequest("three-factor-2026", "2020-12-31", 200));
        QCOMPARE(lowForLong.value, findFinding(alone.findings, "T4.30y").value);
        QCOMPARE(chartJson(lowForLong.evidence), chartJson(findFinding(alone.findings, "T4.30y").evidence));

        const RunResult century = Engine().run(
            calibrationRequest("three-factor-2026", "2025-12-31", 200, 1200), ResultDetail::Verdicts);
        QCOMPARE(findFinding(whole.findings, "T3.steady").value,
                 findFinding(century.findings, "T3.steady").value);
        QVERIFY(!findFinding(whole.findings, "E1.p2.5.1y").conditions);
    }

    void aFormulaThatChangesWithTheStartIsNamedOnTheRow() {
        const RunResult result = Engine().run(completeRequest("airg", 50, 12, {"naic-2022"}));
        VERIFY_CONTAINS(findFinding(result.findings, "T4.30y").note, "rates.tau1 is 3.5% by its formula");
    }

    void noiseInASmallSetIsNotCalledUnrealistic() {
        const RunResult result =
            Engine().run(calibrationRequest("three-factor-2026", "2026-09-30", 50), ResultDetail::Printed);
        QCOMPARE(findFinding(result.realism, "kink").verdict, Verdict::Fail);
        VERIFY_CONTAINS(describeRealismFailures(result.realism), "inconclusive");
    }

    void onlyWhatNoRunCouldAnswerIsNotApplicable() {
        const RunResult result =
            Engine().run(completeRequest("academy-2008", 50, 12, {"naic-2023"}), ResultDetail::Verdicts);
        for (const Finding& finding : result.findings)
            QVERIFY2((finding.verdict == Verdict::NotApplicable) == !finding.id.starts_with('T') &&
                         !finding.remedy,
                     finding.id.c_str());
    }

    void theOwnRunIsNeverGreenWhileVerdictsAreToCome() {
        const RunRequest request = completeRequest("three-factor-2026", 200, 360, {"naic-2023"});
        Engine engine;
        const PartialRun own = engine.runMain(request, ResultDetail::Full, {});
        QVERIFY(findFinding(own.output.findings, "T4.10y").pending);
        VERIFY_CONTAINS(overallVerdict(own.output).full, "to come");
        QVERIFY(resultJson(engine.finish(own, ResultDetail::Full, {})) == resultJson(Engine().run(request)));
    }

    void aPreviewKeepsAFurtherRunOnScreenLive() {
        RunRequest request = completeRequest("three-factor-2026", 200, 360, {"naic-2023"});
        Engine engine;
        const RunResult before = engine.run(request);
        request.simulation().parameters["rates.shift"] = -0.1;
        const double expected = findFinding(Engine().run(request).findings, "T4.30y").value;
        QVERIFY(expected != findFinding(before.findings, "T4.30y").value);
        const Preview listed = engine.preview(request, before, {.verdicts = true}, {});
        QCOMPARE(findFinding(listed.findings, "T4.30y").value, expected);
        QVERIFY(findFinding(engine.preview(request, before, {}, {}).findings, "T4.30y").pending);
    }

    void furtherRunsAreStoredAndVerified() {
        const QTemporaryDir folder;
        const std::string file = folder.filePath("whole.plumb").toStdString();
        RunRequest request = completeRequest("three-factor-2026", 50, 24, {"naic-2023"});
        request.monthly = true;
        const RunResult result = Engine().run(request);
        addRunToProject(pathFromUtf8(file), "whole", result);
        QVERIFY(resultJson(*openProject(pathFromUtf8(file)).candidates.at(0).result) == resultJson(result));
        const auto confirms = [&] {
            Engine engine;
            return allConfirmed(verify(openProject(pathFromUtf8(file)), engine, {}));
        };
        QVERIFY(confirms());
        const QByteArray saved = readFileBytes(asText(file));
        for (const char* change : {"UPDATE criteria SET value = 0.999 WHERE id = 'T4.10y'",
                                   "UPDATE criteria SET conditions_start = NULL WHERE id = 'T4.10y'",
                                   "UPDATE realism SET value = 0 WHERE id = 'kink'"}) {
            writeFile(asText(file), saved);
            SQLite::Database(file, SQLite::OPEN_READWRITE).exec(change);
            QVERIFY2(!confirms(), change);
        }
    }

    void aKinkIsTheSecondDifferenceOfTheYearlyMeans() {
        // A fall of 0.6% a year that ends at year 5 bends by just that much.
        const RunResult result = Engine().run(
            importedRequest([](int month) { return 0.05 - 0.0005 * std::min(month, 60); }, 0.035));
        VERIFY_NEAR(findFinding(result.realism, "kink").value, 0.006, 1e-8);
        VERIFY_NEAR(findFinding(result.realism, "slope").value, 0.015, 1e-8);
    }

    void filesThatPassTheirPackButAreUnrealisticAreNotGreen() {
        const RunResult never = Engine().run(importedRequest([](int) { return 0.02; }, 0.035));
        QCOMPARE(score(never.findings).pass, 1);
        QCOMPARE(overallVerdict(never).tone, Table::Tone::Review);
        VERIFY_CONTAINS(describeRealismFailures(never.realism),
                        "share of inverted curves in years 10 to 30 is 0");
        // Inverted in one month of twelve, and never at a year end.
        const RunResult sometimes =
            Engine().run(importedRequest([](int month) { return month % 12 == 5 ? 0.04 : 0.02; }, 0.035));
        VERIFY_NEAR(findFinding(sometimes.realism, "inversions").value, 1.0 / 12, 1e-12);
        QCOMPARE(findFinding(sometimes.realism, "inversions").verdict, Verdict::Pass);
        RunRequest lively = asImportedRequest(academyRequest(), {"ust_1y", "ust_20y"});
        lively.packs = {singleCriterionPack("statistic = 'mean'\nseries = 'ust_20y'\nat_least = 0")};
        QCOMPARE(overallVerdict(Engine().run(lively)).tone, Table::Tone::Pass);
    }

    void realismFailsAKinkAndACurveThatNeverInverts() {
        const auto verdictOn = [](const char* check, const RunRequest& request) {
            return findFinding(Engine().run(request, ResultDetail::Printed).realism, check).verdict;
        };
        QCOMPARE(verdictOn("kink", calibrationRequest("three-factor-2026", "2025-12-31", 2000, 360,
                                                      {"rates.residual=forward"})),
                 Verdict::Fail);
        QCOMPARE(
            verdictOn("inversions", calibrationRequest("airg", "2025-12-31", 2000, 360, {"rates.sigma2=0"})),
            Verdict::Fail);
    }
};

QTEST_GUILESS_MAIN(VerdictsTest)
#include "verdicts_test.moc"
