#include "core/io/curves/curve_table.h"
#include "core/io/proposals/propose_mapping.h"
#include "core/io/reserves/reserve_files.h"
#include "tests/support/checks.h"

using namespace plumb;

namespace {

using enum ColumnRole;
using enum ErrorCode;

Notices notices;

MappedTable mapped(TableKind kind, const std::string& text, const TableChoices& choices) {
    notices.clear();
    return proposeMapping(kind, textInMemory(text, "t.csv"), choices);
}

C1Inputs holdingsIn(const std::string& text, const TableChoices& choices = {}) {
    C1Inputs inputs = defaultC1Inputs();
    readHoldings(mapped(TableKind::Holdings, text, choices), inputs, notices);
    return inputs;
}

std::vector<ResultBlock> resultsIn(const std::string& text, const TableChoices& choices = {}) {
    return readResults(mapped(TableKind::Results, text, choices), notices);
}

std::vector<double> paymentsIn(const std::string& text, const TableChoices& choices = {},
                               const char* start = "2030-12-31") {
    return readPayments(mapped(TableKind::Payments, text, choices), parseDate(start), notices);
}

Shared<MortalityTable> mortalityIn(const std::string& text, const TableChoices& choices = {}) {
    return readMortality(mapped(TableKind::Mortality, text, choices), notices);
}

/// Returns XTbML with five years of select rates that double yearly, and ultimate rates that continue them
/// from `age`.
std::string selectAndUltimate(int age) {
    std::string xml =
        R"(<XTbML><Table><MetaData><AxisDef id="Age"/><AxisDef id="Duration"/></MetaData><Values><Axis t="40"><Axis>)";
    for (int year = 1; year <= 5; ++year)
        xml += fmt::format(R"(<Y t="{}">{}e-5</Y>)", year, 1 << year);
    xml += R"(</Axis></Axis></Values></Table><Table><MetaData><AxisDef id="Age"/></MetaData><Values><Axis>)";
    for (int at = 40; at <= 46; ++at)
        xml += fmt::format(R"(<Y t="{}">{}e-5</Y>)", at, 1 << (6 + at - age));
    return xml + "</Axis></Values></Table></XTbML>";
}

void addRows(std::initializer_list<const char*> texts) {
    QTest::addColumn<QByteArray>("text");
    for (const char* text : texts)
        QTest::newRow(QByteArray(text).replace('\n', '/').toPercentEncoding(" ,;/").left(120))
            << QByteArray(text);
}

} // namespace

// Each kind of table is written in many ways that must all give the same values.
class TableMappingTest : public QObject {
    Q_OBJECT

private slots:
    void holdingsGiveTheSameAmounts_data() {
        // clang-format off
        addRows({
            "1.F,1500\n2.B,25000",
            "Rating,Par value,Book yield\nA2,1500,4.25\nBaa2,25000,5.5",
            "Book year,Issuer type,Rating,Amount\n2030,Bank,A,1500\n2030,Bank,BBB,25000",
            "Rating,Fair value,Amortized cost\nA,1400,1500\nBBB,26000,25000",
            "Rating,Book/Adjusted Carrying Value ($),Amortized cost,Book value (%)\nA,1500,1,6\nBBB,25000,2,94",
            "NAIC designation,Modifier,BACV\n1,F,1500\n2,B,25000",
            "Asset category,Final grade,Dollars\nPublic,A *-,1500\nPrivate,(P)Baa2 (sf),25000",
            "Bonds,2\nAs of,12/31/2030\n\nRating,Sector,Book value\nA,Banks,1500\nBBB,Oil,25000\nTotal,,26500",
            "Rating,Amount\nA,\" $1,500 \"\nAA, $-  \nAAA, -  \nBBB,\" $25,000.00 \"",
            "Rating\tAmount\tYield\nA\t1,500\t4.25\nBBB\t25,000\t5.5",
            "Rating;Amount\nA;1.500,00\nBBB;25.000",
            "Rating;Amount\nA;1\240500\240\nBBB;\24025\240000",
            "NAIC Desig,Rating,Statutory value,Market value\n1.F,AAA,1500,1\n2.B,AAA,25000,2",
            "Rating,Book value (prior year),Current book value\nA,1,1500\nBBB,2,25000",
            "Line,Rating,Amount\n1,6,11\nBonds\n7,A,1500\nSubtotal,A,1500\nLine,Rating,Amount\n8,BBB,25000\n99,Total - Industrial,26500",
            "Rating;Amount;Note\n-;USD\nA;1,5E+03;\nBBB;2,500E+04;2.1",
            ",Book,Fair\nRating,value,value\nA,1500,1\nBBB,25000,2"});
        // clang-format on
    }

    void holdingsGiveTheSameAmounts() {
        QFETCH(QByteArray, text);
        VERIFY_ACCEPTED(QCOMPARE(holdingsIn(text.toStdString()).holdings,
                                 std::vector<Holding>({{"1.F", 1500}, {"2.B", 25'000}})));
    }

    void unclearHoldingsAreAskedAbout() {
        const std::string grouped = "Rating;Amount\nA;125.000\nBBB;750";
        VERIFY_REFUSED(holdingsIn(grouped), AmbiguousNumber, "line 2, column 2", "125.000");
        QCOMPARE(holdingsIn(grouped, {.decimalMark = DecimalMark::Comma}).holdings[0].amount, 125'000);
        QCOMPARE(holdingsIn(grouped, {.decimalMark = DecimalMark::Point}).holdings[0].amount, 125);
        const std::string two = "Rating,Par value,Fair value\nA,7,8";
        VERIFY_REFUSED(holdingsIn(two), AmbiguousLayout, "Par value", "Fair value");
        QCOMPARE(holdingsIn(two, {.columns = {{Amount, "fair value"}}}).holdings[0].amount, 8);
        QCOMPARE(
            holdingsIn(two, {.columns = {{Amount, "#2"}}, .units = TableUnits::Millions}).holdings[0].amount,
            7e6);
        VERIFY_REFUSED(holdingsIn(two, {.columns = {{Amount, "Cost"}}}), MissingColumn, "Cost", "Par value");
        VERIFY_REFUSED(holdingsIn("Rating,Stat Bk Val,Market value\nA,7,8"), AmbiguousLayout, "Stat Bk Val");
        VERIFY_REFUSED(holdingsIn("Rating,Book value (local),Base book value\nA,700,8"), AmbiguousLayout,
                       "local");
        VERIFY_REFUSED(holdingsIn("Line;Rating;Amount\n2.1;A;125.000"), AmbiguousNumber, "125.000");
        VERIFY_REFUSED(holdingsIn("Rating,Amount\nA,1\nSummary\nA,1"), UnknownName, "line 3");
        VERIFY_REFUSED(holdingsIn("Rating,Book yield\nA,4.5"), MissingColumn, "amount");
        VERIFY_REFUSED(holdingsIn("Issuer,Rating,Amount\nElm,A,\nOak,A,5"), MissingValue, "line 2", "amount");
        VERIFY_REFUSED(holdingsIn("Rating,Amount\nA,1,500"), InvalidLayout, "line 2, column 3");
        VERIFY_REFUSED(holdingsIn("Rating,Amount\nA,\x96"
                                  "5"),
                       NotANumber, "UTF-8");
    }

    void issuersAreCountedOnceAndTreasuriesNotAtAll() {
        QCOMPARE(
            holdingsIn("Issuer,Rating,Amount\nElm Inc.,A,1\nELM\u00A0 INC,A,1\nÉcole,A,1\nécole,A,1").issuers,
            2);
        QCOMPARE(holdingsIn("CUSIP,Rating,Amount\n037833100,A,1\n37833100,A,1\n037833-AB-1,A,1").issuers, 1);
        const C1Inputs bonds =
            holdingsIn("CUSIP,Rating,Amount\n91282CAB1,1.A,90\n912810AA1,Aa1,9\n912909AA1,Ba2,1");
        QCOMPARE(bonds.holdings, std::vector<Holding>({{"3.B", 1, 1}, {"Exempt", 99}}));
        VERIFY_CONTAINS(notices, "exempt obligations");
        QCOMPARE(holdingsIn("Issuer,Rating,Amount\nU.S. Treasury,AA+,5").holdings[0].designation, "Exempt");
        QCOMPARE(holdingsIn("CUSIP,Rating,Amount\n999999-99-9,A,1\n123456AA1,A,1").issuers, 0);
        VERIFY_CONTAINS(notices, "identify no issuer: 2");
        QCOMPARE(
            holdingsIn("CUSIP,NAIC,Book/Adjusted\nIdentification,Designation,Carrying Value\n123456AA1,1.F,5")
                .issuers,
            1);
        QCOMPARE(holdingsIn("Issuer,Rating,Amount\nTotal S.A.,A,1\nUS Treasury Notes,AA+,1").issuers, 1);
        QCOMPARE(holdingsIn("Rating,Amount,# of issuers\nA,1,30\nBBB,1,12").issuers, 42);
        QCOMPARE(holdingsIn("Issuer,Rating,Amount\nCaf\xE9,A,1\nElm,A,1").issuers, 2);
        VERIFY_CONTAINS(notices, "CSV UTF-8");
        VERIFY_REFUSED(holdingsIn("Issuer,Rating,Amount\n\xC1\xE0\xED\xEA,A,1"), UnsupportedFormat, "line 2",
                       "UTF-8");
    }

    void resultsGiveTheSameBlock_data() {
        // clang-format off
        addRows({
            "1,-10\n2,0\n3,3000",
            ",Scenario,Life\n0,1,-10\n1,2,0\n2,3,3000",
            "Scenario,Product,Seed,Life,Weight\n1,VA,7,-10,0.2\n2,VA,8,0,0.2\n3,VA,9,3000,0.2",
            "Scenario,2031\n3,3000\n1,-10\n2,0",
            "Scenarios,3\nPath,Scenario reserve\nPath 1,(10)\nPath 2, - \nPath 3,\"3,000\"\nCTE 70,3000",
            "Rank,ESG run,Life\n3,1,10-\n2,2,0\n1,3,3000",
            "Scenario,1,2,3,Mean\nLife,-10,0,3000,997"});
        // clang-format on
    }

    void resultsGiveTheSameBlock() {
        QFETCH(QByteArray, text);
        std::vector<ResultBlock> blocks;
        VERIFY_ACCEPTED(blocks = resultsIn(text.toStdString()));
        QCOMPARE(blocks.size(), 1);
        QCOMPARE(blocks[0].results->numbers, std::vector({1, 2, 3}));
        QCOMPARE(blocks[0].results->values, std::vector({-10.0, 0.0, 3000.0}));
    }

    void unequalWeightsAndMissingResultsAreRefused() {
        const std::string weighted = "Scenario,Probability,Life\n1,0.7,5\n2,0.3,6";
        VERIFY_REFUSED(resultsIn(weighted), WrongDataKind, "Probability");
        VERIFY_REFUSED(resultsIn(weighted, {.columns = {{ColumnRole::Block, "Life"}}}), WrongDataKind,
                       "Probability");
        QCOMPARE(resultsIn(weighted, {.columns = {{Unused, "Probability"}}}).at(0).name, "Life");
        VERIFY_REFUSED(resultsIn("Scenario,A,B\n1,5,\xA3"
                                 "6"),
                       NotANumber, "column 3", "UTF-8");
        VERIFY_REFUSED(resultsIn("Scenario,Life\n1,5\n2,-"), NotANumber, "line 3");
    }

    void paymentsGiveTheSameYears_data() {
        // clang-format off
        addRows({
            "900\n1200\n1500", "900,1200,1500", "Net\n900\n1,200\n1,500", "900\n1,200\n1,500",
            "Year,1,2,3\nPayment,900,1200,1500",
            "Cash flow,Year\n900,2031\n1200,2032\n1500,2033\n3600,Total",
            "Date,Amount\n31/12/2031,900\n30/06/2032,200\n31/12/2032,1000\n31/12/2033,1500",
            "Plan year,Benefits\nYear 1,900\nYear 2,1200\nYear 3,1500",
            "Year 1,900\nYear 2,1200\nYear 3,1500",
            "Month,Benefit\n1,400\n12,500\n13,1200\n36,1500",
            "Year,Premium,Benefit,Net payment\n1,1,901,900\n2,1,1201,1200\n3,1,1501,1500"});
        // clang-format on
    }

    void paymentsGiveTheSameYears() {
        QFETCH(QByteArray, text);
        VERIFY_ACCEPTED(QCOMPARE(paymentsIn(text.toStdString()), std::vector({900.0, 1200.0, 1500.0})));
    }

    void unclearPaymentsAreAskedAbout() {
        const std::string steps = "t,Benefit\n1,1\n2,2\n3,3\n4,4\n5,5";
        VERIFY_REFUSED(paymentsIn(steps), InvalidTimeStep, "months");
        QCOMPARE(paymentsIn(steps, {.monthsPerUnit = 3}), std::vector({10.0, 5.0}));
        VERIFY_REFUSED(paymentsIn("Year,Payment\nFY31,1"), NotAnInteger, "FY31");
        VERIFY_REFUSED(paymentsIn("Year,Benefit payments,Payment (discounted)\n1,100,95"), AmbiguousLayout,
                       "discounted");
        VERIFY_REFUSED(paymentsIn("Monthly payment\n1\n2"), InvalidTimeStep);
        VERIFY_REFUSED(paymentsIn("2031\n10\n20"), AmbiguousLayout, "2031");
        QCOMPARE(paymentsIn("2031\n10\n20", {.headerLine = 1}), std::vector({10.0, 20.0}));
        QCOMPARE(paymentsIn("2031\n10", {.headerLine = 0}), std::vector({2031.0, 10.0}));
        VERIFY_REFUSED(paymentsIn("Term,Payment\n2,10\n4,20"), MissingColumn, "time");
        VERIFY_REFUSED(paymentsIn("Year,Payment\n2030,10"), OutOfRange, "line 2");
        VERIFY_REFUSED(paymentsIn("Year,Payment\n2031,10", {}, ""), MissingValue, "start");
        VERIFY_REFUSED(paymentsIn("Date,Payment\n01/02/2031,10"), AmbiguousDate, "01/02/2031");
        VERIFY_REFUSED(paymentsIn("Date,Payment\n31-Dec,10"), NotADate, "no year");
        VERIFY_REFUSED(paymentsIn("10\n\n20"), MissingValue, "line 2");
    }

    void mortalityTablesGiveTheSameRates_data() {
        // clang-format off
        addRows({
            "70,0.02\n71,0.25\n72,1",
            "Age,qx at 110% of base without improvement\n70,0.02\n71,0.25\n72,1",
            "Age,Rate (%)\n70,2\n71,25\n72,100",
            "\"Deaths per 1,000\"\nAge,Male\n70,20\n71,250\n72,1000\nSource: our own study",
            "Age,qx,lx,dx,ex\n70–71,0.02,1000,20,2.2\n71–72,0.25,980,245,1.2\n72 and over,1,735,735,0.5",
            "Age,Male,\n,Death probability,Life expectancy\n69,,\n70,0.02,2.2\n71,0.25,1.2\n72+,1,0.5",
            "Issue age,1,2,3,Ult.,Att. age\n67,0.01,0.01,0.01,0.02,70\n68,0.1,0.1,0.1,0.25,71\n69,1,1,1,1,72",
            "Age,Deaths per 100000 lives\n70,\"2,000\"\n71,\"25,000\"\n72,\"100,000\"",
            "Males,,Both,\nage,qx,age,qx\n70,0.02,70,0.02\n71,0.25,71,0.25\n72,1,72,1",
            "Age,70,71,72\nqx,0.02,0.25,1",
            "Table Name:,Own\nTable # ,1\nScaling Factor:,0\nRow\\Column,1\n70,0.02\n71,0.25\n72,1"});
        // clang-format on
    }

    void mortalityTablesGiveTheSameRates() {
        QFETCH(QByteArray, text);
        Shared<MortalityTable> table;
        VERIFY_ACCEPTED(table = mortalityIn(text.toStdString()));
        QCOMPARE(table->firstAge, 70);
        QCOMPARE(table->rates, std::vector({0.02, 0.25, 1.0}));
    }

    void oneOfSeveralMortalityTablesIsChosen() {
        const std::string sexes = ",Male,Female\nAge,qx,qx\n70,0.5,0.4\n71,1,1";
        VERIFY_REFUSED(mortalityIn(sexes), AmbiguousLayout, "Male qx", "Female qx");
        QCOMPARE(mortalityIn(sexes, {.columns = {{Rate, "Female qx"}}})->rates[0], 0.4);
        const std::string download = "Table # ,1\nTable Description:,Active\nRow\\Column,1\n70,0.1\nTable # "
                                     ",2\nTable Description:,Retired\nRow\\Column,1\n70,0.2";
        VERIFY_REFUSED(mortalityIn(download), AmbiguousLayout, "Active", "Retired");
        QCOMPARE(mortalityIn(download, {.tableNumber = 2})->rates[0], 0.2);
        VERIFY_REFUSED(mortalityIn("Age,Improvement\n70,0.01"), WrongDataKind, "Improvement");
    }

    void ultimateRatesMustBeByAttainedAge() {
        QCOMPARE(mortalityIn(selectAndUltimate(45))->rates.at(5), 64e-5);
        VERIFY_REFUSED(mortalityIn(selectAndUltimate(40)), InconsistentData, "issue age");
        for (const char* text : {"Age,1,2,3,Ultimate\n67,0.01,0.01,0.01,0.02",
                                 "Iss. age,Dur 1,Dur 2,Ultimate\n67,0.01,0.01,0.02"})
            VERIFY_REFUSED(mortalityIn(text, {.columns = {{Rate, "Ultimate"}, {Age, "#1"}}}), AmbiguousLayout,
                           "Attained age");
    }

    void aCurveNeedsAYearAndParYields() {
        for (const char* date : {"31-Dec", "Dec 5", "Dec-31", "Dec 24"})
            QVERIFY2(
                thrownBy([&] { readCurveText(fmt::format("Date,1Y,20Y\n{},4,5", date), "", {}, notices); }),
                date);
        const CurveTable fitted =
            readCurveText("Date,SVENY01,SVENPY01,SVENPY20\n2030-01-02,9,4,5", "", {}, notices);
        QCOMPARE(fitted.entries.at(0).quotes, (Quotes{{1, 0.04}, {20, 0.05}}));
    }
};

QTEST_GUILESS_MAIN(TableMappingTest)
#include "table_mapping_test.moc"
