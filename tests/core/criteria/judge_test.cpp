#include "core/run/engine.h"
#include "tests/support/checks.h"
#include "tests/support/judging.h"

using namespace plumb;

namespace {

/// In month 1, the 101 scenarios have 20Y yields of 0%, 1% … 100%.
ScenarioSet ladder() {
    std::vector<std::vector<double>> scenarios;
    for (int step = 0; step <= 100; ++step)
        scenarios.push_back({0.05, step / 100.0});
    return storedSet(startOn("2008-09-30"), {{"ust_20y", pathsOf(scenarios)}});
}

const std::string kMedian = "statistic = 'percentile'\nseries = 'ust_20y'\np = 0.5\n";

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
        const Finding finding = judged(kMedian + QTest::currentDataTag(), ladder());
        QCOMPARE(finding.value, 0.5);
        QTEST(asText(std::string(verdictName(finding.verdict))), "verdict");
        QTEST(finding.tooClose, "tooClose");
    }

    void aMissByAHairShowsEnoughDecimals() {
        const Finding finding = judged(kMedian + "at_most = 0.49999", ladder());
        QCOMPARE(formatLimits(finding), "≤ 49.999%");
        VERIFY_SAYS(describe(finding), "Fails by 0.001%");
    }

    void whatTheSetLacksIsNamed() {
        const Finding late = judged(kMedian + "month = 121\nat_most = 1", ladder());
        QCOMPARE(late.verdict, Verdict::NotApplicable);
        QCOMPARE(describe(late.remedy), "Run 11 years");
        const Finding absent =
            judged("statistic = 'percentile'\nseries = 'ust_1y'\np = 0.5\nat_most = 1", ladder());
        QCOMPARE(absent.verdict, Verdict::NotApplicable);
        VERIFY_SAYS(absent.note, "1Y Treasury yield");
    }

    void academyLimitsAreTheReportsTolerancesAroundTheReference() {
        const RunResult reference = Engine().run(academyRequest(), Detail::Printed);
        RunRequest other = requestOf("airg", "2008-09-30", 200, 480, {"rates.tau1=8%"});
        other.simulation.seed = 5;
        const RunResult result = Engine().run(other, Detail::Printed);
        QCOMPARE(result.findings.size(), 18U);
        for (const auto& [name, series] : {std::pair("short", "ust_1y"), {"long", "ust_20y"}})
            for (const int years : {1, 5, 10, 30}) {
                const Summary& academy = reference.find(series)->byMonth.at(12 * years);
                const auto room = [&](double rate) {
                    return years == 1 ? std::max(0.01, 0.2 * rate) : std::max(0.005, 0.1 * rate);
                };
                const std::string horizon = '.' + std::to_string(years) + 'y';
                QCOMPARE(findingOf(result.findings, name + (".p5" + horizon)).high,
                         academy[Summary::P5] + room(academy[Summary::P5]));
                QCOMPARE(findingOf(result.findings, name + (".p95" + horizon)).low,
                         academy[Summary::P95] - room(academy[Summary::P95]));
            }
        const Summary& spread = reference.find("slope")->pooledThrough.at(360);
        QCOMPARE(findingOf(result.findings, "spread.p5").high, spread[Summary::P5] + 0.005);
        QCOMPARE(findingOf(result.findings, "spread.p95").low, spread[Summary::P95] - 0.005);
    }

    void aShorterRunPoolsItsOwnMonthsAndTheReferences() {
        const RunResult result = Engine().run(academyRequest(10'000, 60), Detail::Printed);
        QCOMPARE(score(result.findings).notApplicable, 8);
        // The report's five-year table gives 0.35%.
        VERIFY_NEAR(findingOf(result.findings, "spread.p5").reference, 0.0035, 0.0003);
    }

    void aReferenceThatCannotRunIsNotAPass() {
        RunRequest request = academyRequest(100, 12, {"rates.tau1=4%"});
        request.simulation.start.date = *parseDate("2030-12-31");
        const RunResult result = Engine().run(request, Detail::Printed);
        QCOMPARE(score(result.findings).notApplicable, 18);
        VERIFY_SAYS(result.findings.front().note, "[reference]");
    }

    void brokenPacksAreRefusedWithTheirLine_data() {
        QTest::addColumn<QString>("message");
        const auto row = [](const std::string& body) -> QTestData& { return QTest::newRow(body.c_str()); };
        row("statistic = 'percentil'")
            << "line 5: \"statistic\" cannot be \"percentil\". Did you mean percentile?";
        row("statistic = 'percentile'\nseries = 'ust_25y'") << "line 6: \"series\" cannot be";
        row("statistic = 'percentile'\nseries = 'slope'\np = 95") << "line 7: \"p\" must lie between 0 and 1";
        row("statistic = 'percentile'\nseries = 'slope'") << "line 2: \"p\" is missing";
        row(kMedian) << "needs either a limit";
        row(kMedian + "at_mots = 1")
            << "line 8: \"at_mots\" is not a key that applies here. Did you mean at_most?";
        row(kMedian + "at_most = 1\nless_than = 1") << "line 9";
        row(kMedian + "at_most = 1\nat_least = 2") << "above the upper limit";
        row(kMedian + "at_most = 1\nmonths = [12, 1]") << "line 9: \"months\"";
        row(kMedian + "at_most = { reference_margin = 0.1 }") << "Add a [reference]";
        row(kMedian + "at_most = 1\n[[criterion]]\nid = 'it'\ntitle = ''\nreview = true\n" + kMedian)
            << "line 10: \"id\" repeats";
    }

    void brokenPacksAreRefusedWithTheirLine() {
        QFETCH(QString, message);
        VERIFY_SAYS(refusal([] { packOf(QTest::currentDataTag()); }), message);
    }
};

QTEST_GUILESS_MAIN(JudgeTest)
#include "judge_test.moc"
