#include "core/io/results/result_text.h"
#include "core/run/engine.h"
#include "core/scenarios/stored_set.h"
#include "tests/support/checks.h"
#include "tests/support/judging.h"

using namespace plumb;

namespace {

/// In month 1, the 101 scenarios have 20Y yields of 0%, 1% … 100%.
ScenarioSet ladder() {
    std::vector<std::vector<double>> scenarios;
    for (int step = 0; step <= 100; ++step)
        scenarios.push_back({0.05, step / 100.0});
    return makeStoredSet(startOn("2008-09-30"), {{"ust_20y", makePaths(scenarios)}});
}

const std::string kMedian = "statistic = 'percentile'\nseries = 'ust_20y'\np = 0.5\n";

/// One scenario whose 20Y is 20% for the first `high` months, and 4% for the rest.
ScenarioSet highFor(int high, int months) {
    std::vector<double> path(static_cast<size_t>(months) + 1, 0.04);
    std::fill_n(path.begin() + 1, high, 0.2);
    return makeStoredSet(startOn("2008-09-30"), {{"ust_20y", makePaths({path})}});
}

} // namespace

class JudgeTest : public QObject {
    Q_OBJECT

private slots:
    void verdictsGoByTheUnroundedEstimate_data() {
        QTest::addColumn<QString>("verdict");
        QTest::addColumn<bool>("tooClose");
        QTest::newRow("at_most = '50%'") << "pass" << true;
        QTest::newRow("less_than = '50%'") << "fail" << true;
        QTest::newRow("at_least = 0.5") << "pass" << true;
        QTest::newRow("more_than = 0.5") << "fail" << true;
        QTest::newRow("at_most = 0.4999999") << "fail" << true;
        // The interval is 50% ± 1.96 √(0.25 / 101), which is 40.2% to 59.8%.
        QTest::newRow("at_least = 0.41") << "pass" << true;
        QTest::newRow("at_least = 0.40\nat_most = 0.60") << "pass" << false;
        QTest::newRow("at_least = 0.60") << "fail" << false;
        QTest::newRow("review = true") << "review" << false;
    }

    void verdictsGoByTheUnroundedEstimate() {
        const Finding finding = judgeCriterion(kMedian + QTest::currentDataTag(), ladder());
        QCOMPARE(finding.value, 0.5);
        QTEST(asText(std::string(verdictName(finding.verdict))), "verdict");
        QTEST(finding.tooClose, "tooClose");
    }

    void aMissByAHairShowsEnoughDecimals() {
        const Finding finding = judgeCriterion(kMedian + "at_most = 0.49999", ladder());
        QCOMPARE(formatLimits(finding), "≤ 49.999%");
        VERIFY_CONTAINS(describe(finding), "Fails by 0.001%");
    }

    void whatTheSetLacksIsNamed() {
        const Finding late = judgeCriterion(kMedian + "month = 121\nat_most = 1", ladder());
        QCOMPARE(late.verdict, Verdict::NotApplicable);
        QCOMPARE(describe(late.remedy), "Run 11 years");
        const Finding absent =
            judgeCriterion("statistic = 'percentile'\nseries = 'ust_1y'\np = 0.5\nat_most = 1", ladder());
        QCOMPARE(absent.verdict, Verdict::NotApplicable);
        VERIFY_CONTAINS(absent.note, "1Y Treasury yield");
    }

    void onAShortRunOnlyAFailThatMoreMonthsCannotUndoStands_data() {
        QTest::addColumn<bool>("stands");
        const std::string stay = "'maximum'; of = 'longest_sojourn'; while_above = 0.17; ";
        const auto row = [](const std::string& keys) -> QTestData& { return QTest::newRow(keys.c_str()); };
        // The run has 90 months, of which 72 are high.
        row(stay + "at_most = 48") << true;
        row(stay + "at_most = 80") << false;
        row(stay + "at_least = 80") << false;
        row("'minimum'; at_least = 0.05") << true;
        row("'minimum'; at_most = 0.01") << false;
        row("'peak_percentile'; p = 0.99; at_most = 0.19") << true;
        row("'share'; of = 'highest'; above = 0.19; at_most = 0.05") << true;
        row("'share'; of = 'highest'; below = 0.19; at_least = 0.5") << true;
        row("'share'; of = 'lowest'; above = 0.01; at_most = 0.5") << false;
        // Of 360 months, from 72 to 342 will be high: 20% to 95%.
        row("'share'; above = 0.17; at_most = 0.19") << true;
        row("'share'; above = 0.17; at_most = 0.21") << false;
        row("'share'; above = 0.17; at_least = 0.96") << true;
        row("'share'; above = 0.17; at_least = 0.94") << false;
        row("'mean'; at_most = 0.01") << false;
        row("'maximum'; of = 'average'; at_most = 0.01") << false;
        row("'maximum'; months = [100, 200]; at_most = 0.01") << false;
        row("'maximum'; review = true") << false;
    }

    void onAShortRunOnlyAFailThatMoreMonthsCannotUndoStands() {
        QFETCH(bool, stands);
        const QString keys = QString(QTest::currentDataTag()).replace("; ", "\n");
        const Finding finding = judgeFirstCriterion(
            singleCriterionPack("series = 'ust_20y'\nstatistic = " + keys.toStdString()), highFor(72, 90));
        QCOMPARE(finding.verdict, stands ? Verdict::Fail : Verdict::NotApplicable);
        VERIFY_CONTAINS(finding.note, stands ? "cannot undo" : "the run ends at month 90");
    }

    void noVerdictDependsOnHowLongTheRunIs() {
        const auto findingsAfter = [](int months) {
            RunRequest request = calibrationRequest("airg", "2025-12-31", 300, months);
            request.packs = loadPacks({"naic-2023", "acli-2023", "academy-corporate", "stylized-facts"});
            return Engine().run(request, ResultDetail::Verdicts).findings;
        };
        const std::vector<Finding> longest = findingsAfter(1200);
        VERIFY_CONTAINS(findFinding(longest, "T3.inversions").note, "months 1 to 360");
        for (const int months : {12, 60, 120, 360, 600}) {
            const std::vector<Finding> findings = findingsAfter(months);
            for (size_t i = 0; i < findings.size(); ++i)
                QVERIFY2(findings[i].verdict == Verdict::NotApplicable ||
                             findings[i].verdict == longest[i].verdict,
                         findings[i].id.c_str());
            QCOMPARE(findFinding(findings, "T2.1y.sojourn").verdict,
                     months < 360 ? Verdict::NotApplicable : Verdict::Pass);
        }
    }

    void anExtremeIsCloseWhenAFewScenariosDecideIt_data() {
        QTest::addColumn<bool>("tooClose");
        // The ten highest span 9%, and so do the ten lowest.
        QTest::newRow("'maximum'\nat_most = 0.975") << false;
        QTest::newRow("'maximum'\nat_most = 0.985") << true;
        QTest::newRow("'maximum'\nat_most = 1.08") << true;
        QTest::newRow("'maximum'\nat_most = 1.1") << false;
        QTest::newRow("'minimum'\nat_least = 0.025") << false;
        QTest::newRow("'minimum'\nat_least = 0.015") << true;
        QTest::newRow("'minimum'\nat_least = -0.08") << true;
        QTest::newRow("'minimum'\nat_least = -0.1") << false;
    }

    void anExtremeIsCloseWhenAFewScenariosDecideIt() {
        const Finding finding = judgeCriterion(
            "series = 'ust_20y'\nstatistic = " + std::string(QTest::currentDataTag()), ladder());
        QTEST(finding.tooClose, "tooClose");
        QVERIFY(!finding.interval);
    }

    void anExtremeThatFlipsWithTheSeedIsMarkedClose() {
        std::vector<Finding> findings;
        const auto judgeSeeds = [&](const std::string& limit) {
            findings.clear();
            for (int seed = 1; seed <= 40; ++seed) {
                Simulation simulation = calibrationRequest("airg", "2025-12-31", 500, 60).simulation();
                simulation.seed = seed;
                findings.push_back(judgeCriterion("statistic = 'minimum'\nseries = 'slope'\n" + limit,
                                                  GeneratedSet(simulation).set));
            }
        };
        judgeSeeds("review = true");
        std::ranges::sort(findings, {}, &Finding::value);
        judgeSeeds("at_least = " + std::to_string((findings[19].value + findings[20].value) / 2));
        QCOMPARE(score(findings).fail, 20);
        // Three or more scenarios pass a limit at the median of their extreme once in thirty seeds.
        QVERIFY(score(findings).tooClose >= 34);
    }

    void anOfferedStartNeverOverrulesAClearVerdictFromTheRunsOwn() {
        const auto findingsWith = [](const std::string& setting) {
            RunRequest request = calibrationRequest("airg", "2025-12-31", 6000, 1200, {setting});
            request.packs = loadPacks({"acli-2023"});
            request.complete = true;
            std::erase_if(request.packs[0].criteria, [](const Criterion& each) {
                return each.id != "C2.ig_1_5" && each.id != "T6.20y.halfway";
            });
            return Engine().run(request, ResultDetail::Verdicts).findings;
        };
        // The spread starts 16% above its median. At 15% a month, half the gap is gone by month 5.
        const Finding quick = findFinding(findingsWith("credit.ig_1_5.beta=0.15"), "C2.ig_1_5");
        QVERIFY(quick.verdict == Verdict::Fail && !quick.conditions);
        VERIFY_NEAR(quick.value, 4.5, 1);
        // At the usual 3% that takes 22 months, and noise would choose the verdict. The 20Y starts 12% above
        // its level.
        const std::vector<Finding> usual = findingsWith("rates.tau1=4.4%");
        QVERIFY(!findFinding(usual, "C2.ig_1_5").conditions.settings.empty());
        VERIFY_CONTAINS(findFinding(usual, "C2.ig_1_5").note,
                        "From the candidate's own start: It goes from 106.9 bp");
        QVERIFY(!findFinding(usual, "T6.20y.halfway").conditions);
        QVERIFY(findFinding(usual, "T6.20y.halfway").verdict != Verdict::NotApplicable);
    }

    void anotherMeanReversionPointIsSaidAndCanBeTaken() {
        RunRequest request = calibrationRequest("airg", "2025-12-31");
        request.packs = loadPacks({"academy-2008"});
        const RunResult result = Engine().run(request, ResultDetail::Printed);
        QCOMPARE(score(result.findings).fail, 3);
        const QString points = "point is 4.75%, and these scenarios' is 4%";
        VERIFY_CONTAINS(result.notices, points);
        VERIFY_CONTAINS(resultText(result), points);
        request.packs = loadPacks({"academy-2008-same-point"});
        const RunResult same = Engine().run(request, ResultDetail::Printed);
        QCOMPARE(score(same.findings).pass, 18);
        VERIFY_CONTAINS(same.findings.front().note, "the same mean reversion point as these scenarios, 4%");
        request.simulation() = calibrationRequest("three-factor-2026", "2025-12-31", 10).simulation();
        QCOMPARE(score(Engine().run(request, ResultDetail::Verdicts).findings).notApplicable, 18);
    }

    void academyLimitsAreTheReportsTolerancesAroundTheReference() {
        const RunResult reference = Engine().run(academyRequest(), ResultDetail::Printed);
        RunRequest other = calibrationRequest("airg", "2008-09-30", 200, 480, {"rates.tau1=8%"});
        other.simulation().seed = 5;
        other.packs = loadPacks({"academy-2008"});
        const RunResult result = Engine().run(other, ResultDetail::Printed);
        QCOMPARE(result.findings.size(), 18U);
        for (const auto& [name, series] : {std::pair("short", "ust_1y"), {"long", "ust_20y"}})
            for (const int years : {1, 5, 10, 30}) {
                const Summary& academy = reference.findStatistics(series)->byMonth.at(12 * years);
                const auto allowance = [&](double rate) {
                    return years == 1 ? std::max(0.01, 0.2 * rate) : std::max(0.005, 0.1 * rate);
                };
                const std::string horizon = '.' + std::to_string(years) + 'y';
                QCOMPARE(findFinding(result.findings, name + (".p5" + horizon)).high,
                         academy[Summary::P5] + allowance(academy[Summary::P5]));
                QCOMPARE(findFinding(result.findings, name + (".p95" + horizon)).low,
                         academy[Summary::P95] - allowance(academy[Summary::P95]));
            }
        const Summary& spread = reference.findStatistics("slope")->pooledThrough.at(360);
        QCOMPARE(findFinding(result.findings, "spread.p5").high, spread[Summary::P5] + 0.005);
        QCOMPARE(findFinding(result.findings, "spread.p95").low, spread[Summary::P95] - 0.005);
    }

    void aShorterRunPoolsItsOwnMonthsAndTheReferences() {
        const RunResult result = Engine().run(academyRequest(10'000, 60), ResultDetail::Printed);
        QCOMPARE(score(result.findings).notApplicable, 8);
        // The report's five-year table gives 0.35%.
        VERIFY_NEAR(findFinding(result.findings, "spread.p5").reference, 0.0035, 0.0003);
    }

    void aReferenceThatCannotRunIsNotAPass() {
        RunRequest request = academyRequest(100, 12, {"rates.tau1=4%"});
        request.start().date = *parseDate("2030-12-31");
        const RunResult result = Engine().run(request, ResultDetail::Printed);
        QCOMPARE(score(result.findings).notApplicable, 18);
        VERIFY_CONTAINS(result.findings.front().note, "[reference]");
    }

    void brokenPacksAreRefusedWithTheirLine_data() {
        QTest::addColumn<Refusal>("expected");
        const auto row = [](const std::string& body) -> QTestData& { return QTest::newRow(body.c_str()); };
        row("statistic = 'percentil'")
            << Refusal(ErrorCode::UnknownName, "line 5", "\"percentil\"", "percentile");
        row("statistic = 'percentile'\nseries = 'ust_35y'")
            << Refusal(ErrorCode::UnknownName, "line 6", "ust_35y");
        row("statistic = 'percentile'\nseries = 'slope'\np = 95")
            << Refusal(ErrorCode::OutOfRange, "line 7", "\"p\"");
        row("statistic = 'percentile'\nseries = 'slope'")
            << Refusal(ErrorCode::MissingValue, "line 2", "\"p\"");
        row(kMedian) << Refusal(ErrorCode::MissingValue, "at_least", "review");
        row(kMedian + "at_mots = 1") << Refusal(ErrorCode::UnknownName, "line 8", "at_mots", "at_most");
        row(kMedian + "at_most = 1\nless_than = 1")
            << Refusal(ErrorCode::ConflictingOptions, "line 9", "less_than", "at_most");
        row(kMedian + "at_most = 1\nat_least = 2") << Refusal(ErrorCode::InvalidRange, "line 9", "at_least");
        row(kMedian + "at_most = 1\nmonths = [12, 1]") << Refusal(ErrorCode::OutOfRange, "line 9", "months");
        row(kMedian + "at_most = { reference_margin = 0.1 }")
            << Refusal(ErrorCode::MissingValue, "line 8", "[reference]");
        row(kMedian + "at_most = 1\n[[criterion]]\nid = 'it'\ntitle = ''\nreview = true\n" + kMedian)
            << Refusal(ErrorCode::Duplicate, "line 10", "\"it\"");
    }

    void brokenPacksAreRefusedWithTheirLine() {
        QFETCH(Refusal, expected);
        VERIFY_REFUSED(singleCriterionPack(QTest::currentDataTag()), expected);
    }
};

QTEST_GUILESS_MAIN(JudgeTest)
#include "judge_test.moc"
