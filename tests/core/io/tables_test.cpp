#include "core/io/curve_table.h"
#include "core/io/shock_file.h"
#include "core/io/table_export.h"
#include "tests/support/checks.h"

using namespace plumb;

namespace {

Start curveIn(const std::string& text, const CurveReading& reading = {}, const char* date = "",
              Notices&& notices = {}) {
    return startFrom(readCurveText(text, "curve.csv", reading, notices), parseDate(date), defaultStart().date,
                     notices);
}

const std::string kDays =
    "Date,\"1 Mo\",\"2 Mo\",\"1 Yr\",\"20 Yr\"\n12/26/24,4,4,4.3,4.8\n12/25/24,,,,\n12/24/2024,4,4,4.2,4.7\n";

} // namespace

class TablesTest : public QObject {
    Q_OBJECT

private slots:
    void everyLayoutGivesTheSameCurve_data() {
        QTest::addColumn<QString>("text");
        QTest::newRow("two columns from Excel") << "Tenor\tRate\r\n3M\t0.06\r\n1Y\t0.39\r\n20Y\t1.94\r\n";
        QTest::newRow("two rows from Excel") << "3 Mo\t1 Yr\t20 Yr\n0.06%\t0.39%\t1.94%\n";
        QTest::newRow("decimals") << "20-year,0.0194\n1-YEAR,0.0039\n3 months,0.0006";
        QTest::newRow("semicolons and decimal commas") << "Par yields\n\n3M;0,06\n1Y;0,39\n20Y;1,94";
        QTest::newRow("typed") << "3M 0.06\n1 Yr = 0,39\n20Y: 1.94 %";
        QTest::newRow("tenors in years, down") << "0.25,0.06\n1,0.39\n20,1.94";
        QTest::newRow("tenors in years, across") << "0.25,1,20\n0.06,0.39,1.94";
        QTest::newRow("a day of Treasury's table")
            << "Date,3 Mo,6 Mo,1 Yr,20 Yr,30 Yr\n12/31/2021,0.06,N/A,0.39,1.94,";
        QTest::newRow("FRED") << "observation_date,DGS20,DGS3MO,DGS1,DGS30\n2021-12-31,1.94,0.06,0.39,.";
    }

    void everyLayoutGivesTheSameCurve() {
        QFETCH(QString, text);
        const Curve curve = curveIn(text.toStdString()).quoted;
        QVERIFY(curve[k3M] == 0.0006 && curve[k1Y] == 0.0039 && curve[k20Y] == 0.0194 &&
                curve[k30Y] == 0.0194);
        VERIFY_NEAR(curve[k6M], 0.0017, 1e-15);
        QCOMPARE(curve.filled.count(), 7U);
    }

    void whatIsAssumedIsSaid() {
        Notices notices;
        const CurveTable table = readCurveText("1\t2\t3\t4\t5\t6\t7\t8\t9\t10", "", {}, notices);
        QVERIFY(startFrom(table, std::nullopt, defaultStart().date, notices).quoted[k20Y] == 0.09);
        for (const char* said : {"taken as 3M, 6M", "read as percent", "has no date"})
            VERIFY_SAYS(notices, said);
    }

    void aDayIsPickedFromSeveral() {
        QCOMPARE(formatDate(curveIn(kDays).date), "2024-12-26");
        Notices notices;
        const Start holiday =
            startFrom(readCurveText(kDays, "", {}, notices), parseDate("2024-12-25"), {}, notices);
        QVERIFY(holiday.quoted[k20Y] == 0.047 && holiday.quotedOneMonth == 0.04);
        VERIFY_SAYS(notices, "last business day before it, 2024-12-24");
        VERIFY_SAYS(refusal([] { curveIn(kDays, {}, "2025-06-30"); }), "no rates for 2025-06-30");
    }

    void statedUnitsOverrideTheGuess() {
        QVERIFY(curveIn("1Y,0.05\n20Y,0.2").quoted[k20Y] == 0.2);
        QVERIFY(curveIn("1Y,0.05\n20Y,0.2", {.units = Unit::Percent}).quoted[k20Y] == 0.002);
    }

    void badCurvesAreRefusedWithTheirPlace_data() {
        QTest::addColumn<QString>("message");
        QTest::newRow("1Y;4\n20Y;4,8,6") << "curve.csv, line 2, column 2: \"4,8,6\" is not a number";
        QTest::newRow("1Y,4\n10Y,5") << "no 20Y rate";
        QTest::newRow("1Y,4\n12M,4.1\n20Y,5") << "line 2, column 2: \"12M\" is given twice";
        QTest::newRow("1Y,4.16\n20Y,0.0486") << "looks like a percentage";
        QTest::newRow("1Y,0.0416\n20Y,4.86") << "looks like a decimal";
        QTest::newRow("1Y,4,16\n20Y,4,86") << "more here than a tenor and its rate";
        QTest::newRow("1Y,4\nlong,5") << "line 2: \"long\" is not a tenor";
        QTest::newRow("4\n5\n6") << "must be all ten";
        QTest::newRow("Date,1Y,20Y\n31/13/2024,4,5") << "is not a date";
        QTest::newRow("Date,1Y,20Y\n01/02/2024,4,5")
            << "line 2, column 1: \"01/02/2024\" could have its day or its month first";
        QTest::newRow("Date,1Y,20Y\n2024-01-03,4,5\n2024-01-02,4")
            << "line 3, column 3: the row has 2 columns";
        QTest::newRow("Date,1Y,20Y\n2024-01-03,4,5\n2024-01-03,4,6")
            << "line 3: 2024-01-03 is also on line 2";
        QTest::newRow("Date,1Y,20Y\n2024-01-03,NaN,5") << "line 2, column 2: \"NaN\" is not a number";
        QTest::newRow("Date,5 YR,10 YR,20 YR\n01/31/2024,1.7,1.7,1.9") << "real yields";
        QTest::newRow("Date,4 WEEKS BANK DISCOUNT,4 WEEKS COUPON EQUIVALENT\n01/31/2024,5.3,5.4")
            << "bill rates";
        QTest::newRow("<feed><entry>") << "not whole XML";
        QTest::newRow(" ") << "nothing to read";
    }

    void badCurvesAreRefusedWithTheirPlace() {
        QFETCH(QString, message);
        VERIFY_SAYS(refusal([] { curveIn(QTest::currentDataTag()); }), message);
    }

    void shocksAreReadWithOrWithoutHeadings() {
        Notices notices;
        for (const char* text : {"0.5,-1,2\n0,0,1e-1", "Month;Z1;Z2;Z3\n1;0,5;-1;2\n2;0;0;0,1\n"})
            QCOMPARE(readShocks(text, "z.csv", 3, notices),
                     (std::vector<std::vector<double>>{{0.5, -1, 2}, {0, 0, 0.1}}));
        const auto refusalOf = [&](const char* text) {
            return refusal([&] { readShocks(text, "z.csv", 3, notices); });
        };
        VERIFY_SAYS(refusalOf("0,0,0\n0,0"), "z.csv, line 2: there are 2 columns");
        VERIFY_SAYS(refusalOf("0,0,0\n0,nan,0"), "line 2, column 2");
        VERIFY_SAYS(refusalOf("0,,0"), "line 1, column 2");
        VERIFY_SAYS(refusalOf("1,0,0,0\n3,0,0,0"), "month 2 should come here");
    }

    void exportedTextIsNeverAFormula() {
        Table table = tableOf("", "=1+1", {" @x", "a,\"b\""});
        table.addRow("-1").push_back(figureCell(-0.0125, Unit::Percent));
        table.rows[0].push_back(figureCell(kUndefined, Unit::Percent));
        QCOMPARE(delimitedText(table, ','), "'=1+1,' @x,\"a,\"\"b\"\"\"\r\n'-1,-0.0125,\r\n");
    }
};

QTEST_GUILESS_MAIN(TablesTest)
#include "tables_test.moc"
