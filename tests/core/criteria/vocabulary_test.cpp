#include "core/criteria/statistics.h"
#include "core/models/series.h"
#include "core/scenarios/stored_set.h"
#include "tests/support/checks.h"
#include "tests/support/judging.h"

#include <algorithm>
#include <cmath>

using namespace plumb;

namespace {

/// Three scenarios of four months. The expected values below were worked out from these with NumPy and SciPy.
ScenarioSet small() {
    ScenarioSet set = makeStoredSet(
        startOn("2008-09-30"),
        {{"ust_3m", makePaths({{0.01, 0.02, 0.03, 0.02, 0.01},
                               {0.01, 0.00, -0.01, -0.02, 0.01},
                               {0.01, 0.01, 0.05, 0.06, 0.07}})},
         {"ust_7y", makePaths({{0.03, 0.03, 0.03, 0.03, 0.03},
                               {0.03, 0.02, 0.00, 0.01, 0.02},
                               {0.03, 0.05, 0.06, 0.07, 0.08}})},
         {"ust_10y", makePaths({{0.04, 0.05, 0.03, 0.06, 0.04},
                                {0.04, -0.01, -0.02, 0.01, -0.03},
                                {0.04, 0.09, 0.10, 0.11, 0.07}})},
         {"equity_us",
          makePaths({{1, 1.1, 1.0, 1.2, 1.5}, {1, 0.9, 0.8, 0.85, 0.7}, {1, 1.05, 1.1, 1.0, 1.1}})}});
    set.model.floor = -0.015;
    return set;
}

Finding measured(QString keys, const ScenarioSet& set) {
    return judgeCriterion("review = true\nstatistic = " + keys.replace("; ", "\n").toStdString(), set);
}

ScenarioSet curves(const std::function<double(size_t tenor, int scenario, int month)>& yield) {
    std::vector<std::pair<std::string, PathsPtr>> series;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
        std::vector<std::vector<double>> paths(3);
        for (int scenario = 0; scenario < 3; ++scenario)
            for (int month = 0; month <= 2; ++month)
                paths[static_cast<size_t>(scenario)].push_back(yield(tenor, scenario, month));
        series.emplace_back(tenorSeries(tenor), makePaths(paths));
    }
    return makeStoredSet(startOn("2008-09-30"), series);
}

} // namespace

class VocabularyTest : public QObject {
    Q_OBJECT

private slots:
    void eachStatisticOfASmallSet_data() {
        QTest::addColumn<double>("expected");
        QTest::newRow("'percentile'; series = 'ust_10y'; p = 0.3") << 0.016;
        QTest::newRow("'percentile'; series = 'ust_10y'; p = 0.25; of = 'geometric_average'") << 0.016164946;
        QTest::newRow("'minimum'; series = 'ust_10y'; of = 'geometric_average'") << -0.012610295;
        QTest::newRow("'maximum'; series = 'ust_10y'; of = 'average'; months = [2, 3]") << 0.105;
        QTest::newRow("'share'; series = 'ust_10y'; below = 0") << 0.25;
        QTest::newRow("'share'; series = 'ust_10y'; of = 'highest'; above = 0.055") << 0.66666667;
        QTest::newRow("'mean'; series = 'ust_10y'; of = 'lowest'") << 0.023333333;
        QTest::newRow("'maximum'; series = 'ust_10y'; of = 'longest_sojourn'; while_below = 0") << 2.0;
        QTest::newRow("'mean'; series = 'ust_10y'; of = 'longest_sojourn'; while_above = 0.045") << 1.6666667;
        QTest::newRow("'peak_percentile'; series = 'ust_10y'; p = 0.75") << 0.085;
        QTest::newRow("'deviation'; series = 'ust_10y'") << 0.047065396;
        QTest::newRow("'volatility'; series = 'ust_10y'") << 0.10987596;
        QTest::newRow(
            "'volatility'; series = 'ust_10y'; where = { series = 'ust_10y', above = 0.03, up_to = 0.09 }")
            << 0.11933147;
        QTest::newRow("'minimum'; series = 'ust_3m'; where = { series = 'ust_10y', above = 0.04 }") << 0.01;
        QTest::newRow("'mean'; series = 'equity_us'; month = 4; where = { series = 'ust_10y', of = "
                      "'average', months = [1, 4], quartile = 4 }")
            << 1.1;
        QTest::newRow("'mean'; series = 'ust_10y'; of = 'absolute_change'") << 0.026666667;
        QTest::newRow("'share'; series = 'ust_10y'; of = 'distance_to_floor'; below = 0.01") << 0.16666667;
        QTest::newRow("'mean'; series = 'ust_10y'; of = 'excess_return'; annualised = true") << 0.70803584;
        QTest::newRow("'skew'; series = 'equity_us'; of = 'log_change'") << 0.032867896;
        QTest::newRow("'kurtosis'; series = 'equity_us'; of = 'return'") << -0.95308289;
        QTest::newRow("'sharpe_ratio'; series = 'equity_us'; of = 'return'; risk_free = 0.03") << 0.45528318;
        QTest::newRow("'mean'; series = 'equity_us'; of = 'excess_return'") << 0.018740486;
        QTest::newRow("'maximum'; series = 'equity_us'; of = 'annual_log_return'; months = [3, 4]")
            << 2.4327906;
        QTest::newRow("'cte'; series = 'equity_us'; month = 4; level = 0.5") << 0.83333333;
        QTest::newRow("'cte'; series = 'equity_us'; of = 'discounted_gain'; level = 0.9; worst = 'high'")
            << 0.49667775;
        QTest::newRow("'correlation'; series = 'equity_us'; of = 'log_change'; with = { series = 'ust_10y', "
                      "of = 'change' }")
            << 0.40537689;
        QTest::newRow("'correlation'; series = ['ust_3m', 'ust_7y', 'ust_10y']; pick = 'lowest'")
            << 0.71642541;
        QTest::newRow("'minimum'; series = 'ust_*'; pick = 'highest'") << 0.0;
        QTest::newRow("'mean'; series = 'ust_10y'; minus = { statistic = 'mean', series = 'ust_3m' }")
            << 0.020833333;
    }

    void eachStatisticOfASmallSet() {
        QFETCH(double, expected);
        const Finding finding = measured(QTest::currentDataTag(), small());
        VERIFY_NEAR(finding.value, expected, 1e-5 * std::max(0.1, std::abs(expected)));
    }

    void theHalfwayMonthIsTheOneFromWhichItStaysPastHalfway() {
        const auto setFrom = [](double start) {
            return makeStoredSet({},
                                 {{"ust_20y", makePaths({{start, 0.02, 0.029, 0.031, 0.028, 0.05, 0.05}})}});
        };
        const QString keys = "'halfway_month'; series = 'ust_20y'; months = [5, 6]; offer.start = 2020-12-31";
        // From 1%, month 3 is past 3%, and month 4 falls back.
        QCOMPARE(measured(keys, setFrom(0.01)).value, 5);
        QCOMPARE(measured(keys + "; p = 0.5", setFrom(0.09)).value, 1);
        QCOMPARE(measured(keys, setFrom(0.041)).value, 5);
        const Finding near = measured(keys, setFrom(0.049));
        QCOMPARE(near.verdict, Verdict::NotApplicable);
        QCOMPARE(describe(near.remedy), "Run from 2020-12-31");
    }

    void curveStatisticsSeeAllTenors() {
        // Each tenor adds 30 bp, but the 30Y only 4; the second scenario turns upside down in month 2.
        const ScenarioSet set = curves([](size_t tenor, int scenario, int month) {
            const double rise = tenor == k30Y ? 0.0244 : 0.003 * static_cast<double>(tenor);
            return 0.1 * scenario + (scenario == 2 && month == 2 ? -rise : rise);
        });
        VERIFY_NEAR(measured("'curve_step'", set).value, 0.0004, 1e-7);
        VERIFY_NEAR(measured("'shape_share'; shape = 'inverted'", set).value, 1.0 / 6, 1e-12);
        VERIFY_NEAR(measured("'shape_share'; shape = 'start'; month = 2", set).value, 2.0 / 3, 1e-12);
    }

    void theFitIsThatOfTheModelsOwnShapes() {
        // Nelson-Siegel through 1.78% and 4.43% misses the 3Y of 2008-09-30, 2.28%, by most.
        const auto loading = [](double years) { return (1 - std::exp(-0.4 * years)) / (0.4 * years); };
        const double fitted = 0.0443 - 0.0265 * (loading(3) - loading(20)) / (loading(1) - loading(20));
        const QString keys = "'curve_fit'; dates = ['2008-09-30']";
        VERIFY_NEAR(
            measured(keys, GeneratedSet(calibrationRequest("airg", "2025-12-31", 1, 1).simulation()).set)
                .value,
            fitted - 0.0228, 1e-12);
        QCOMPARE(measured(keys, small()).verdict, Verdict::NotApplicable);
    }

    void anExtremeHasNoIntervalAndSaysWhy() {
        const Finding highest = measured("'maximum'; series = 'ust_10y'", small());
        QVERIFY(!highest.interval);
        VERIFY_CONTAINS(highest.note, "number of scenarios");
    }

    void anEmptyBucketIsNotAPass() {
        const Finding none =
            judgeCriterion("statistic = 'minimum'\nseries = 'ust_3m'\nwhere = { series = 'ust_10y', "
                           "above = '50%' }\nat_least = 0",
                           small());
        QCOMPARE(none.verdict, Verdict::NotApplicable);
        VERIFY_CONTAINS(none.note, "bucket");
    }

    void limitsByStartAreInterpolatedAndEndWithTheirTable() {
        const std::string keys =
            "statistic = 'mean'\nseries = 'ust_3m'\nless_than = { limit = ['2%', '3%'], starting_20y = ";
        VERIFY_NEAR(judgeCriterion(keys + "['4%', '5%'] }", small()).high, 0.0243, 1e-15);
        QCOMPARE(judgeCriterion(keys + "['1%', '4%'] }", small()).verdict, Verdict::NotApplicable);
    }

    void aRateWithoutItsPercentSignIsRefusedUnlessAProjectHoldsIt() {
        const auto packWith = [](const std::string& keys) {
            return "id = 'own'\n[[criterion]]\nid = 'it'\ntitle = 'It'\nstatistic = " + keys;
        };
        for (const char* keys :
             {"'mean'\nseries = 'ust_20y'\nat_most = 4", "'mean'\nseries = 'ust_20y'\nat_least = 1",
              "'share'\nseries = 'ust_1y'\nbelow = 2\nat_most = 0.1",
              "'share'\nseries = 'ust_1y'\nbelow = 0.02\nat_most = 10",
              "'mean'\nseries = 'slope'\nwhere = { series = 'ust_1y', above = 3 }\nreview = true",
              "'mean'\nseries = 'ust_1y'\nat_most = { starting_20y = [0.02, 0.04], limit = [3, 4] }",
              "'volatility'\nseries = 'equity_us'\nof = 'return'\nat_most = 16"}) {
            VERIFY_REFUSED(parsePack(packWith(keys), "own.toml"), ErrorCode::WrongUnits, "own.toml, line");
            VERIFY_ACCEPTED(parsePack(packWith(keys), "own.toml", true));
        }
        for (const char* keys :
             {"'mean'\nseries = 'ust_20y'\nat_most = '400%'", "'mean'\nseries = 'equity_us'\nat_most = 4",
              "'kurtosis'\nseries = 'ust_20y'\nat_most = 4"})
            VERIFY_ACCEPTED(parsePack(packWith(keys), "own.toml"));
    }

    void badQueriesAreRefusedWithTheirCause_data() {
        QTest::addColumn<Refusal>("expected");
        QTest::newRow("'share'; series = 'slope'") << Refusal(ErrorCode::MissingValue, "below", "above");
        QTest::newRow("'mean'; series = 'ust_*'") << Refusal(ErrorCode::MissingValue, "pick");
        QTest::newRow("'mean'; series = 'slope'; of = 'change'; month = 0")
            << Refusal(ErrorCode::OutOfRange, "\"of\"");
        QTest::newRow("'mean'; series = 'slope'; of = 'return'")
            << Refusal(ErrorCode::UnsuitableSeries, "\"of\"", "slope");
        QTest::newRow("'cte'; series = 'slope'; level = 0.7")
            << Refusal(ErrorCode::UnsuitableSeries, "\"statistic\"");
        QTest::newRow("'correlation'; series = 'slope'") << Refusal(ErrorCode::MissingValue, "\"with\"");
        QTest::newRow("'correlation'; series = 'slope'; with = { series = 'hy', month = 3 }")
            << Refusal(ErrorCode::InconsistentData, "\"with\"");
        QTest::newRow("'mean'; series = 'slope'; where = { series = 'slope' }")
            << Refusal(ErrorCode::MissingValue, "quartile", "up_to");
        QTest::newRow("'curve_fit'; dates = '1931-01-05'")
            << Refusal(ErrorCode::DateNotAvailable, "1931-01-05");
    }

    void badQueriesAreRefusedWithTheirCause() {
        QFETCH(Refusal, expected);
        VERIFY_REFUSED(measured(QTest::currentDataTag(), small()), expected);
    }
};

QTEST_GUILESS_MAIN(VocabularyTest)
#include "vocabulary_test.moc"
