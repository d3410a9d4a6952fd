#include "core/run/engine.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"

using namespace plumb;

namespace {

using S = Summary;
constexpr std::array kFigures{S::P1,  S::P5,   S::P10,   S::P50,  S::P90,      S::P95,
                              S::P99, S::Mean, S::Stdev, S::Skew, S::Kurtosis, S::Dispersion};

struct Column {
    const char* series;
    int month;
    /// Rates are in percent.
    std::array<double, kFigures.size()> published;
};

// Economic Scenario Work Group Report, December 2008, appendix I: sample output as of 2008-09-30.
constexpr std::array<Column, 12> kTables{{
    {"ust_1y", 12, {0.63, 0.96, 1.22, 2.17, 3.19, 3.54, 4.23, 2.20, 0.78, 0.357, 0.208, 1.196}},
    {"ust_20y", 12, {3.34, 3.65, 3.78, 4.31, 4.90, 5.11, 5.59, 4.33, 0.45, 0.401, 0.803, 0.340}},
    {"slope", 12, {1.16, 1.56, 1.77, 2.40, 2.88, 3.02, 3.29, 2.36, 0.44, -0.481, 0.555, 0.605}},
    {"ust_1y", 60, {0.67, 1.19, 1.57, 3.07, 5.07, 5.83, 7.55, 3.24, 1.44, 0.903, 1.798, 1.510}},
    {"ust_20y", 60, {2.43, 2.92, 3.19, 4.28, 5.73, 6.31, 7.82, 4.40, 1.08, 1.078, 3.117, 0.793}},
    {"slope", 60, {-0.30, 0.35, 0.68, 1.76, 2.65, 2.83, 3.19, 1.70, 0.77, -0.439, 0.116, 1.411}},
    {"ust_1y", 120, {0.86, 1.46, 1.86, 3.56, 6.19, 7.32, 10.21, 3.88, 1.89, 1.524, 5.062, 1.648}},
    {"ust_20y", 120, {2.22, 2.82, 3.16, 4.55, 6.64, 7.53, 9.91, 4.79, 1.54, 1.483, 4.840, 1.033}},
    {"slope", 120, {-0.83, -0.11, 0.24, 1.37, 2.47, 2.70, 3.12, 1.35, 0.87, -0.275, 0.172, 2.058}},
    {"ust_1y", 360, {0.91, 1.67, 2.07, 4.16, 7.94, 9.63, 13.71, 4.69, 2.58, 1.639, 4.490, 1.915}},
    {"ust_20y", 360, {2.38, 3.02, 3.41, 5.22, 8.46, 9.86, 13.49, 5.66, 2.21, 1.528, 3.669, 1.309}},
    {"slope", 360, {-1.45, -0.50, -0.11, 1.07, 2.28, 2.61, 3.27, 1.06, 0.97, -0.225, 1.420, 2.928}},
}};

double figureOf(const RunResult& result, const Column& column, S::Index figure) {
    const SeriesStatistics& series = *result.findStatistics(column.series);
    const double value =
        (series.id == "slope" ? series.pooledThrough : series.byMonth).at(column.month)[figure];
    return S::hasUnit(figure) ? 100 * value : value;
}

} // namespace

class Academy2008Test : public QObject {
    Q_OBJECT

    std::vector<RunResult> m_runs;

private slots:
    void initTestCase() {
        RunRequest request = academyRequest();
        request.series = {"ust_1y", "ust_20y", "slope"};
        request.packs.clear();
        for (request.simulation().seed = 1; request.simulation().seed <= 30; ++request.simulation().seed)
            m_runs.push_back(Engine().run(request, ResultDetail::Printed));
    }

    void figureMatchesTheReport_data() {
        QTest::addColumn<int>("table");
        QTest::addColumn<int>("row");
        for (size_t table = 0; table < kTables.size(); ++table)
            for (size_t row = 0; row < kFigures.size(); ++row)
                QTest::addRow("%s month %d %s", kTables.at(table).series, kTables.at(table).month,
                              std::string(S::kNames.at(kFigures.at(row))).c_str())
                    << static_cast<int>(table) << static_cast<int>(row);
    }

    // The report's figures are one sample of 10,000, whose error is the spread between our seeds. With 144
    // figures, 3.5 standard errors is where chance alone would put the worst one time in fifteen.
    void figureMatchesTheReport() {
        QFETCH(int, table);
        QFETCH(int, row);
        const Column& column = kTables.at(static_cast<size_t>(table));
        const S::Index figure = kFigures.at(static_cast<size_t>(row));
        const auto n = static_cast<double>(m_runs.size());
        double mean = 0;
        double squares = 0;
        for (const RunResult& run : m_runs) {
            mean += figureOf(run, column, figure) / n;
            squares += std::pow(figureOf(run, column, figure), 2);
        }
        const double error = std::sqrt((squares - n * mean * mean) / (n - 1));
        const double rounding = S::hasUnit(figure) ? 0.005 : 0.0005;
        const double published = column.published.at(static_cast<size_t>(row));
        VERIFY_NEAR(mean, published, 3.5 * error * std::sqrt(1 + 1 / n) + rounding);
        VERIFY_NEAR(figureOf(m_runs.front(), column, figure), published,
                    3.5 * error * std::sqrt(2) + rounding);
    }

    void thePresetPassesAllEighteenOnAnotherSeed() {
        RunRequest request = academyRequest();
        request.simulation().seed = 2;
        QCOMPARE(score(Engine().run(request, ResultDetail::Printed).findings).pass, 18);
    }

    void halvingTau3FailsTheLongRatesTails() {
        const RunResult result =
            Engine().run(academyRequest(10'000, 360, {"rates.tau3=0.01435"}), ResultDetail::Printed);
        for (const char* id : {"long.p95.10y", "long.p5.30y", "long.p95.30y"}) {
            QCOMPARE(findFinding(result.findings, id).verdict, Verdict::Fail);
            QVERIFY(!findFinding(result.findings, id).tooClose);
        }
        QCOMPARE(findFinding(result.findings, "long.p5.1y").verdict, Verdict::Pass);
    }
};

QTEST_GUILESS_MAIN(Academy2008Test)
#include "academy_2008_test.moc"
