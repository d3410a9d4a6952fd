#include "core/market/daily_yields.h"
#include "core/market/mean_reversion.h"
#include "core/scenarios/stored_set.h"
#include "core/stats/summary.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"

using namespace plumb;
using namespace std::chrono;

namespace {

MeanReversionPoint pointFor(ReversionFormula formula, int startYear, Notices&& notices = {}) {
    return meanReversionPoint(formula, year(startYear), bundledHistory(), notices);
}

const Curve& curveOf(Month month) {
    return bundledHistory().through(month).back();
}

} // namespace

class MarketTest : public QObject {
    Q_OBJECT

private slots:
    void historyMatchesAcademy2008Table_data() {
        // Min, p1, p5, p10, median, p90, p95, p99, max, mean and deviation in percent; skew; kurtosis.
        QTest::addColumn<QList<double>>("published");
        QTest::newRow("ust_1y") << QList{0.82,  1.09,  1.51, 2.23, 5.31,  9.35, 11.57,
                                         14.87, 16.72, 5.62, 2.97, 1.041, 1.382};
        QTest::newRow("ust_20y") << QList{2.57,  2.65,  3.08, 3.78, 6.15,  10.51, 12.04,
                                          13.86, 15.13, 6.59, 2.63, 0.886, 0.510};
        QTest::newRow("slope") << QList{-3.33, -1.83, -0.98, -0.34, 0.91,  2.68, 3.38,
                                        3.80,  4.08,  0.97,  1.23,  0.172, 0.177};
    }

    void historyMatchesAcademy2008Table() {
        QFETCH(QList<double>, published);
        const ScenarioSet past = makeHistorySet(bundledHistory(), 1953y / April, 2008y / September);
        const Summary summary =
            summarizePooled(levels(past.paths(QTest::currentDataTag()), {0, past.months}), {});
        using S = Summary;
        for (const S::Index figure :
             {S::Min, S::P1, S::P5, S::P10, S::P50, S::P90, S::P95, S::P99, S::Max, S::Mean, S::Stdev})
            VERIFY_NEAR(100 * summary[figure], published.takeFirst(), 0.05);
        VERIFY_NEAR(summary[S::Skew], published[0], 0.03);
        VERIFY_NEAR(summary[S::Kurtosis], published[1], 0.03);
    }

    void gapsAreFilledAndMarked() {
        QCOMPARE(formatMonth(bundledHistory().last()), "2026-07");
        const Curve& first = curveOf(1953y / April);
        QCOMPARE(filledTenors(first), (std::vector<std::string>{"3M", "6M", "2Y", "7Y", "30Y"}));
        // A 91-day bill at a 2.19% discount costs 99.446417.
        VERIFY_NEAR(first[k3M], (100 / 99.446417 - 1) * 365 / 91, 1e-7);
        VERIFY_NEAR(first[k6M], first[k3M] + (0.0236 - first[k3M]) / 3, 1e-12);
        VERIFY_NEAR(first[k2Y], 0.02435, 1e-12);
        VERIFY_NEAR(first[k7Y], 0.02704, 1e-12);
        VERIFY_NEAR(first[k30Y], 0.0308, 1e-12);
        VERIFY_NEAR(curveOf(1993y / February)[k20Y], (0.0626 + 0.0709) / 2, 1e-12);
        QCOMPARE(filledTenors(curveOf(1993y / February)), std::vector<std::string>{"20Y"});
        QVERIFY(curveOf(1996y / June).filled.none());
    }

    void academyPointFor2008IsTheReports() {
        VERIFY_NEAR(pointFor(ReversionFormula::Academy2008, 2008).unrounded, 0.0556, 0.00005);
        QCOMPARE(pointFor(ReversionFormula::Academy2008, 2008).rounded, 0.055);
    }

    void vm20PointsAreThoseOfTheManual() {
        int startYear = 2016;
        // 2024 is a tie, at 3.625%, and rounds up.
        for (const double percent : {3.75, 3.75, 3.50, 3.50, 3.50, 3.25, 3.00, 3.25, 3.75, 4.00, 4.25})
            VERIFY_NEAR(pointFor(ReversionFormula::Vm20, startYear++).rounded, percent / 100, 1e-12);
    }

    void shortOrMissingHistoryIsNeverPassedOver() {
        Notices notices;
        meanReversionPoint(ReversionFormula::Vm20, 1960y, bundledHistory(), notices);
        VERIFY_CONTAINS(notices, "81 months");
        VERIFY_REFUSED(pointFor(ReversionFormula::Vm20, 1956), ErrorCode::DateNotAvailable, "1956", "33");
        VERIFY_REFUSED(pointFor(ReversionFormula::Academy2008, 2027), ErrorCode::DateNotAvailable, "2026-12");
    }

    void aClosedDayUsesTheBusinessDayBeforeAndSaysSo() {
        for (const char* closed : {"2023-12-30", "2023-12-31", "2024-01-01"}) {
            Notices notices;
            QCOMPARE(formatDate(findStart(closed, bundledHistory(), notices).date), "2023-12-29");
            VERIFY_CONTAINS(notices, "last business day");
        }
        QCOMPARE(formatDate(startOn("2024-07-04").date), "2024-07-03");
        for (const char* unheld : {"1989-12-29", "2026-09-15", "2026-10-01"})
            VERIFY_REFUSED(startOn(unheld), ErrorCode::DateNotAvailable, unheld);
        VERIFY_REFUSED(startOn("2026-08"), ErrorCode::DateNotAvailable, "2026-08", "1953-04", "2026-07");
    }

    void anyBusinessDaySince1990IsAStart() {
        // As the Academy's workbook has it for the end of 2013.
        const Curve curve = startOn("2013-12-31").quoted;
        QVERIFY(curve[k3M] == 0.0007 && curve[k1Y] == 0.0013 && curve[k20Y] == 0.0372 &&
                curve[k30Y] == 0.0396);
        QCOMPARE(formatDate(findDateOfCurve(curve).value()), "2013-12-31");
        QCOMPARE(filledTenors(startOn("1990-01-02").quoted), std::vector<std::string>{"20Y"});
        VERIFY_NEAR(startOn("1990-01-02").quoted[k20Y], (0.0794 + 0.08) / 2, 1e-15);
    }

    void averagesOfTheDaysAreThoseOfH15() {
        for (Month month = 2007y / January; month <= 2022y / September; month += months(1))
            for (const Tenor tenor : {kShort, k10Y, kLong})
                VERIFY_NEAR(monthlyAverageCurve(month).value()[tenor], curveOf(month)[tenor], 1.01e-4);
        QCOMPARE(atMonthEnds(bundledHistory()).through(2021y / December).back()[k20Y], 0.0194);
    }

    void recentPointsComeFromTheDailyYields() {
        // Unrounded, in percent, as worked out apart from Treasury's files.
        int startYear = 2023;
        for (const auto& [academy, vm20] :
             {std::pair(4.152, 3.132), {4.501, 3.625}, {4.834, 4.056}, {4.973, 4.310}}) {
            VERIFY_NEAR(100 * pointFor(ReversionFormula::Academy2008, startYear).unrounded, academy, 0.001);
            VERIFY_NEAR(100 * pointFor(ReversionFormula::Vm20, startYear++).unrounded, vm20, 0.001);
        }
    }

    void aShiftMovesEveryTenorAndMustLeaveTheLongRatePositive() {
        Start start = startOn("2021-12-31");
        start.shift = 0.02;
        QVERIFY(start.curve()[k20Y] == 0.0394 && start.curve()[k3M] == 0.0206);
        QCOMPARE(describe(start), "2021-12-31 +200 bp");
        start.shift = -0.0194;
        VERIFY_REFUSED(validate(start), ErrorCode::OutOfRange, "20Y");
        start.shift = 2;
        VERIFY_REFUSED(validate(start), ErrorCode::OutOfRange, "shift");
    }
};

QTEST_GUILESS_MAIN(MarketTest)
#include "market_test.moc"
