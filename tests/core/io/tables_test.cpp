#include "core/io/curves/curve_table.h"
#include "core/io/imports/shock_file.h"
#include "core/io/proposals/propose_mapping.h"
#include "core/io/tables/table_export.h"
#include "core/market/daily_yields.h"
#include "core/market/plausibility.h"
#include "tests/support/checks.h"

using namespace plumb;

namespace {

Start curveIn(const std::string& text, const TableChoices& reading = {}, const char* date = "",
              Notices&& notices = {}) {
    return startFromTable(readCurveText(text, "curve.csv", reading, notices), parseDate(date), notices);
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
        QTest::newRow("tenors in months, down") << "Months,Rate\n3,0.06\n12,0.39\n240,1.94";
        QTest::newRow("tenors in months, without a word") << "3,0.06\n12,0.39\n240,1.94";
        QTest::newRow("bare tenors over a date") << "Date,0.25,1,20\n2021-12-31,0.06,0.39,1.94";
        QTest::newRow("a vendor's headings")
            << "As of,CMT_3M,US Treasury 1Y yield,USGG20YR Index\n2021-12-31,0.06,0.39,1.94";
        QTest::newRow("more columns")
            << "Tenor,Years,Rate,Note\n3M,0.25,0.06,bill\n1Y,1,0.39,bill\n20Y,20,1.94,";
        QTest::newRow("par beside spot") << "Tenor,Spot,Par yield\n3M,0.07,0.06\n1Y,0.4,0.39\n20Y,2,1.94";
        QTest::newRow("a yield beside a discount factor")
            << "Tenor,Semiannual BEY,Discount factor\n3M,0.06,1\n1Y,0.39,0.99\n20Y,1.94,0.68";
        QTest::newRow("par within a word") << "Tenor,Yield,Comparison\n3M,0.06,1\n1Y,0.39,2\n20Y,1.94,3";
        QTest::newRow("months, in short") << "Maturity (mo),Yield\n3,0.06\n12,0.39\n240,1.94";
        QTest::newRow("basis points") << "Tenor,Yield (bp)\n3M,6\n1Y,39\n20Y,194";
        QTest::newRow("numbered rows") << "#,Tenor,Yield\n1,3M,0.06\n2,1Y,0.39\n3,20Y,1.94";
        QTest::newRow("dates across")
            << "Tenor,12/31/2021,12/30/2021\n3M,0.06,0.05\n1Y,0.39,0.38\n20Y,1.94,1.97";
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
        const Start start = startFromTable(table, std::nullopt, notices);
        QVERIFY(start.quoted[k20Y] == 0.09 && start.source == StartSource::Undated);
        for (const char* said : {"taken as 3M, 6M", "read as percent"})
            VERIFY_CONTAINS(notices, said);
    }

    void spotAndForwardRatesAreNotTakenForParYields() {
        for (const char* text :
             {"Tenor,Spot rate\n1Y,4\n20Y,5", "Tenor,Real yield\n1Y,4\n20Y,5", "Tenor,1Y,20Y\nSpot,4,5",
              "Zero-coupon rates\nDate,1Y,20Y\n2025-12-31,4,5", "Forward rates\nTenor,Rate\n1Y,4\n20Y,5"})
            VERIFY_REFUSED(curveIn(text), ErrorCode::WrongDataKind, "curve.csv");
    }

    void aDayIsPickedFromSeveral() {
        QCOMPARE(formatDate(curveIn(kDays).date), "2024-12-26");
        Notices notices;
        const Start holiday =
            startFromTable(readCurveText(kDays, "", {}, notices), parseDate("2024-12-25"), notices);
        QVERIFY(holiday.quoted[k20Y] == 0.047 && holiday.quotedOneMonth == 0.04);
        VERIFY_CONTAINS(notices, "last business day before it, 2024-12-24");
        VERIFY_REFUSED(curveIn(kDays, {}, "2025-06-30"), ErrorCode::DateNotAvailable, "2025-06-30");
    }

    void aDateIsFoundWhereverItStands() {
        for (const char* text :
             {"Date,9/30/2008\n1 Yr,1.78\n20 Yr,4.43",
              "Par yields at 2008-09-30\nTenor,Rate\n1Y,1.78\n20Y,4.43",
              "Valuation date,30.09.2008\n1Y,20Y\n1.78,4.43", "1Y,20Y,Day\n1.78,4.43,2008-09-30"})
            QCOMPARE(formatDate(curveIn(text).date), "2008-09-30");
    }

    void xmlRatesBelongToTheDateInTheirOwnRecord() {
        const auto day = [](const char* date, const char* rate) {
            return std::string("<DAY><RATES><BC_1YEAR>2</BC_1YEAR><BC_20YEAR>") + rate +
                   "</BC_20YEAR></RATES><NEW_DATE>" + date + "</NEW_DATE></DAY>";
        };
        const std::string xml = "<ALL>" + day("02-03-2025", "3.3") + day("02-04-2025", "3.4") + "</ALL>";
        QCOMPARE(curveIn(xml, {}, "2025-02-03").quoted[k20Y], 0.033);
        QCOMPARE(curveIn(xml).quoted[k20Y], 0.034);
        VERIFY_REFUSED(curveIn("<ALL><NEW_DATE>2025-02-03</NEW_DATE><BC_1YEAR>2</"
                               "BC_1YEAR><NEW_DATE>2025-02-04</NEW_DATE></ALL>"),
                       ErrorCode::InvalidLayout);
    }

    void whatIsOddIsFlagged_data() {
        QTest::addColumn<QString>("said");
        QTest::newRow("Date,3M,1Y,20Y\n2019-06-28,21.2,1.92,2.31")
            << "line 2: the 3M yield is 21.2%, and the 1Y yield is 1.92%. That looks mistyped";
        QTest::newRow("1Y,4.1\n7Y,4.2\n10Y,0.43\n20Y,4.4") << "the 10Y yield is 0.43%";
        for (const char* dated :
             {"As of December 31, 2024\n1Y,4\n20Y,5", "VM-20 curve at 12/31/2024\n1Y,4\n20Y,5",
              "1Y,4\n20Y,5\nAs of,12/31/2024", "Updated,Date,1Y,20Y\n2025-01-15,2024-12-31,4,5",
              "Date,Tenor,Yield\n2024-12-31,1Y,4\n2024-12-31,20Y,5"})
            QTest::newRow(dated) << "The curve is that of 2024-12-31";
        QTest::newRow("Date,1Y,20Y\n2124-12-29,4,5") << "2124-12-29 is after today";
        QTest::newRow("DATE,DGS1,DGS20\n2020-01-01,1,2\n2021-01-01,1,2")
            << "annual, so this is the curve of 2021";
        QTest::newRow("DATE,DGS1,DGS20\n2021-01-01,1,2\n2021-04-01,1,2") << "quarterly";
    }

    void whatIsOddIsFlagged() {
        QFETCH(QString, said);
        Notices notices;
        startFromTable(readCurveText(QTest::currentDataTag(), "curve.csv", {}, notices), std::nullopt,
                       notices);
        VERIFY_CONTAINS(notices, said);
    }

    void noRealCurveIsDoubted() {
        using namespace std::chrono;
        std::vector<Curve> curves = bundledHistory().curves;
        for (sys_days day = firstBundledDay(); day <= sys_days(lastBundledDay()); day += days(1))
            if (const auto start = dailyStart(day))
                curves.push_back(start->quoted);
        for (const Curve& curve : curves)
            for (const size_t stride : {1, 2, 3, 6}) {
                Quotes quotes;
                for (size_t tenor = kShort % stride; tenor < kTenorCount; tenor += stride)
                    quotes[kTenorYears.at(tenor)] = curve[tenor];
                QCOMPARE(findImplausibleQuote(quotes).value_or(ImplausibleQuote()).why, "");
            }
    }

    void statedUnitsOverrideTheGuess() {
        QVERIFY(curveIn("1Y,0.05\n20Y,0.2").quoted[k20Y] == 0.2);
        QVERIFY(curveIn("1Y,0.05\n20Y,0.2", {.units = TableUnits::Percent}).quoted[k20Y] == 0.002);
    }

    void badCurvesAreRefusedWithTheirPlace_data() {
        QTest::addColumn<Refusal>("expected");
        QTest::newRow("1Y;4\n20Y;4,8,6")
            << Refusal(ErrorCode::NotANumber, "curve.csv, line 2, column 2", "4,8,6");
        QTest::newRow("1Y,4\n10Y,5") << Refusal(ErrorCode::MissingValue, "20Y");
        QTest::newRow("1Y,4\n12M,4.1\n20Y,5") << Refusal(ErrorCode::Duplicate, "line 2, column 1", "12M");
        QTest::newRow("1Y,4.16\n20Y,0.0486") << Refusal(ErrorCode::WrongUnits, "line 1", "4.16");
        QTest::newRow("1Y,0.0416\n20Y,4.86") << Refusal(ErrorCode::WrongUnits, "line 1", "0.0416");
        QTest::newRow("1Y,4,16\n20Y,4,86") << Refusal(ErrorCode::AmbiguousLayout, "line 1");
        QTest::newRow("1Y,4\nlong,5") << Refusal(ErrorCode::UnknownName, "line 2", "long");
        QTest::newRow("Rate,Months\n4,12\n5,240") << Refusal(ErrorCode::InvalidLayout);
        QTest::newRow("4\n5\n6") << Refusal(ErrorCode::MissingValue, "3");
        QTest::newRow("Date,1Y,20Y\n31/13/2024,4,5")
            << Refusal(ErrorCode::NotADate, "line 2, column 1", "31/13/2024");
        QTest::newRow("Date,1Y,20Y\n01/02/2024,4,5")
            << Refusal(ErrorCode::AmbiguousDate, "line 2, column 1", "01/02/2024");
        QTest::newRow("Date,1Y,20Y\n2024-01-03,4,5\n2024-01-02,4")
            << Refusal(ErrorCode::InvalidLayout, "line 3, column 3");
        QTest::newRow("Date,1Y,20Y\n2024-01-03,4,5\n2024-01-03,4,6")
            << Refusal(ErrorCode::Duplicate, "line 3", "2024-01-03", "line 2");
        QTest::newRow("Date,1Y,20Y\n2024-01-03,NaN,5")
            << Refusal(ErrorCode::NotANumber, "line 2, column 2", "NaN");
        QTest::newRow("Date,5 YR,10 YR,20 YR\n01/31/2024,1.7,1.7,1.9")
            << Refusal(ErrorCode::WrongDataKind, "real yields");
        QTest::newRow("Date,4 WEEKS BANK DISCOUNT,4 WEEKS COUPON EQUIVALENT\n01/31/2024,5.3,5.4")
            << Refusal(ErrorCode::WrongDataKind, "bill rates");
        QTest::newRow("Date,1Y,20Y\n2024-01-03,-999,5")
            << Refusal(ErrorCode::ImplausibleValue, "line 2", "1Y", "-999%");
        QTest::newRow("Date,1Y,20Y\n2024-01-03,4,450")
            << Refusal(ErrorCode::ImplausibleValue, "line 2", "20Y", "450%");
        QTest::newRow("1Y,3\n2Y,0\n20Y,4") << Refusal(ErrorCode::ImplausibleValue, "2Y", "0%", "1Y", "3%");
        QTest::newRow("DATE,DGS20\n2024-01-03,4\n2024-01-04,4") << Refusal(ErrorCode::MissingValue, "1Y");
        QTest::newRow("Date,Short,Long\n2024-01-03,4,5")
            << Refusal(ErrorCode::NoData, "curve.csv", "1Y and 20Y");
        QTest::newRow("Date,1Y,Swap 20Y\n2024-01-03,4,5") << Refusal(ErrorCode::MissingValue, "20Y");
        QTest::newRow("<feed><entry>") << Refusal(ErrorCode::InvalidSyntax, "curve.csv");
        QTest::newRow(" ") << Refusal(ErrorCode::NoData, "curve.csv");
    }

    void badCurvesAreRefusedWithTheirPlace() {
        QFETCH(Refusal, expected);
        VERIFY_REFUSED(curveIn(QTest::currentDataTag()), expected);
    }

    void shocksAreReadWithOrWithoutHeadings() {
        const auto shocksIn = [](const char* text) {
            Notices notices;
            return readShocks(
                proposeMapping(TableKind::Shocks, textInMemory(text, "z.csv"), {.shockStreams = 3}), notices);
        };
        for (const char* text :
             {"0.5,-1,2\n0,0,1e-1", "Month;Z1;Z2;Z3\n1;0,5;-1;2\n2;0;0;0,1\n", "0,1,2\n0.5,-1,2\n0,0,0.1",
              "Z3,Z1,Z2\n2,0.5,-1\n0.1,0,0",
              "Draws\n// Scenario,Month,Z1,Z2,Z3,Note\n7,1,0.5,-1,2,first\n7,2,0,0,0.1,",
              ",0,1,2\n0,0.5,-1,2\n1,0,0,0.1", "Date,Z1,Z2,Z3\n2026-01-31,0.5,-1,2\n2026-02-28,0,0,0.1"})
            QCOMPARE(shocksIn(text), (std::vector<std::vector<double>>{{0.5, -1, 2}, {0, 0, 0.1}}));

        VERIFY_REFUSED(shocksIn("0,0,0\n0,0"), ErrorCode::MissingValue, "z.csv, line 2, column 3");
        VERIFY_REFUSED(shocksIn("0,0,0\n0,nan,0"), ErrorCode::NotANumber, "line 2, column 2");
        VERIFY_REFUSED(shocksIn("0,,0\n0,0,0"), ErrorCode::MissingValue, "line 1, column 2");
        VERIFY_REFUSED(shocksIn("1,0,0,0\n3,0,0,0"), ErrorCode::InvalidTimeStep, "line 2, column 1",
                       "month 2");
        VERIFY_REFUSED(shocksIn("Z1,Z2,Z2\n0,0,0"), ErrorCode::MissingColumn, "line 1", "Z2");
        VERIFY_REFUSED(shocksIn("Scenario,Z1,Z2,Z3\n1,0,0,0\n2,0,0,0"), ErrorCode::InvalidLayout,
                       "line 3, column 1");
        VERIFY_REFUSED(shocksIn("Year,Z1,Z2,Z3\n1,0,0,0\n2,0,0,0"), ErrorCode::InvalidTimeStep,
                       "line 1, column 1");
        VERIFY_REFUSED(shocksIn("1,0.5,0\n2,0,0\n3,0,0\n4,0,0"), ErrorCode::MissingColumn, "Z1");
        VERIFY_REFUSED(shocksIn(".1,.9,.4\n.2,.5,.4\n.7,.1,.3\n.1,.9,.4\n.2,.5,.4\n.7,.1,.3"),
                       ErrorCode::ImplausibleValue, "z.csv");
    }

    void exportedTextIsNeverAFormula() {
        Table table = makeTable("", "=1+1", {" @x", "a,\"b\""});
        table.addRow("-1").push_back(numberCell(-0.0125, Unit::Percent));
        table.rows[0].push_back(numberCell(kUndefined, Unit::Percent));
        QCOMPARE(delimitedText(table, ','), "'=1+1,' @x,\"a,\"\"b\"\"\"\r\n'-1,-0.0125,\r\n");
    }
};

QTEST_GUILESS_MAIN(TablesTest)
#include "tables_test.moc"
