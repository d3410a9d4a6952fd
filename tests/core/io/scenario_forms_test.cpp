#include "core/io/exports/output_check.h"
#include "core/io/exports/scenario_export.h"
#include "core/io/imports/scenario_import.h"
#include "core/io/results/result_json.h"
#include "core/run/engine.h"
#include "tests/support/checks.h"
#include "tests/support/judging.h"
#include "tests/support/variants.h"

#include <QTemporaryDir>
#include <xlsxwriter.h>

using namespace plumb;

using Files = QMap<QString, QByteArray>;

namespace {

// Every form holds these two scenarios of two months.
const QByteArray kFund = "1,1.1,1.2\n1,0.9,0.8\n";
const QByteArray kYields = "0.04,0.05,0.06\n0.04,0.03,0.02\n";
const QByteArray kRates =
    "\"// Scenario\",\"Month\",.25,1,20\n1,0,.01,.02,.04\n1,1,.01,.02,.05\n1,2,.01,.02,.06\n"
    "2,0,.01,.02,.04\n2,1,.01,.02,.03\n2,2,.01,.02,.02\n";
const QByteArray kNaic = "Scen,TIME,US Treasury 20 Year Yield - "
                         "Coupon\n1,0,0.04\n1,1,0.05\n1,2,0.06\n2,0,0.04\n2,1,0.03\n2,2,0.02\n";

void verifyHolds(const RunRequest& request, const std::string& id, const std::array<double, 6>& figures) {
    Engine engine;
    const ScenarioSet set = engine.scenarios(request);
    QVERIFY2(set.has(id) && set.scenarios == 2 && set.months == 2 * set.step, id.c_str());
    for (size_t i = 0; i < figures.size(); ++i)
        VERIFY_NEAR(set.paths(id)->row(static_cast<int>(i % 3) * set.step)[i / 3], figures.at(i), 1e-6);
}

void verifyHoldsTheScenarios(const RunRequest& request, const QString& series) {
    for (const QString& id : series.split(' '))
        verifyHolds(request, id.toStdString(),
                    id == "ust_20y" ? std::array{0.04, 0.05, 0.06, 0.04, 0.03, 0.02}
                                    : std::array{1.0, 1.1, 1.2, 1.0, 0.9, 0.8});
}

} // namespace

class ScenarioFormsTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> m_folder;

    std::filesystem::path written(const Files& files) {
        m_folder.emplace();
        for (const QString& name : files.keys())
            writeFile(m_folder->filePath(name), files[name]);
        return (files.size() == 1 ? m_folder->filePath(files.firstKey()) : m_folder->path()).toStdString();
    }

    /// Imports the files. If they need a mapping, the guessed one is used after a round trip through TOML,
    /// with months for any unit that it asks for.
    RunRequest read(const Files& files,
                    ImportOptions options = {.step = 1, .factors = FactorKind::Cumulative}) {
        const std::filesystem::path path = written(files);
        if (const InspectedScenarios found = inspectScenarios(path); found.needsMapping() && !options.mapping)
            options.mapping = parseMapping(
                asText(mappingToml(found.mapping())).replace("\"?\"", "'months'").toStdString(), "guess");
        return importScenarios(path, options, {});
    }

    RunRequest readNaicWith(const QString& from, const QString& to) {
        return read({{"n.csv", QByteArray(kNaic).replace(from.toUtf8(), to.toUtf8())}}, {});
    }

private slots:
    void everyFormGivesTheSameScenarios_data() {
        QTest::addColumn<Files>("files");
        QTest::addColumn<QString>("series");
        const auto fund = [](const char* tag, const QByteArray& text) {
            QTest::newRow(tag) << Files{{"US.csv", text}} << "equity_us";
        };
        fund("a header from 0", "0,1,2\n" + kFund);
        fund("a header from 1", "1,2,3\n" + kFund);
        fund("labels both ways", "Scenario,0,1,2\n2,1,0.9,0.8\n1,1,1.1,1.2\n");
        fund("numbered rows", "1,1,1.1,1.2\n2,1,0.9,0.8\n");
        fund("named rows", "up,1,1.1,1.2\ndown,1,0.9,0.8\n");
        fund("an empty corner", ",Month 0,Month 1,Month 2\n0,1,1.1,1.2\n1,1,0.9,0.8\n");
        fund("dates across", "Path,12/31/2025,1/31/2026,2/28/2026\n1,1,1.1,1.2\n2,1,0.9,0.8\n");

        fund("time down", "1,1\n1.1,0.9\n1.2,0.8\n");
        fund("time down, labelled", "Month,1,2\n0,1,1\n1,1.1,0.9\n2,1.2,0.8\n");
        fund("a row of averages", "Scenario,0,1,2\n1,1,1.1,1.2\n2,1,0.9,0.8\nAverage,1,1,1\n");
        fund("two times and a mean",
             "Date,Month,Path 1,Path "
             "2,Mean\n2025-12-31,0,1,1,1\n2026-01-31,1,1.1,0.9,1\n2026-02-28,2,1.2,0.8,1\n");
        fund("times that are only names",
             "Period,Path 1,Path 2\n2024Q4,1,1\n2025Q1,1.1,0.9\n2025Q2,1.2,0.8\n");
        fund("one name on every row", "base,1,1.1,1.2\nbase,1,0.9,0.8\n");
        fund("a base of 100", "100,110,120\n100,90,80\n");
        fund("notes", "Scenario,0,1,2,Note\n1,1,1.1,1.2,up\n2,1,0.9,0.8,down\n");
        const auto both = [](const char* tag, const Files& files) {
            QTest::newRow(tag) << files << "equity_us ust_20y";
        };
        both("the workbook's one file", {{"UST.csv", kRates}, {"US.csv", kFund}});
        both("a suffix", {{"UST_Q4.csv", kRates}, {"US_Q4.csv", kFund}, {"notes.txt", "Made in March"}});
        both("a glued suffix", {{"UST_20ybase.csv", kYields}, {"USbase.csv", kFund}});
        both("other spellings", {{"UST 20 yr.csv", kYields}, {"US Equity.csv", kFund}});
        both("the ACLI's names", {{"UST_20.csv", kYields}, {"US.csv", kFund}});
        both("two tables", {{"rates.csv", kNaic},
                            {"funds.csv", "path,t,US\n1,0,1\n1,1,1.1\n1,2,1.2\n2,0,1\n2,1,0.9\n2,2,0.8\n"}});
        const auto yields = [](const char* tag, const QByteArray& text) {
            QTest::newRow(tag) << Files{{"own.csv", text}} << "ust_20y";
        };
        yields("no header", kYields);
        yields("numbered columns", "V1,V2\n0.04,0.040\n0.05,0.03\n0.06,0.02\n");
        yields("a column for each", "Month,Scenario 1,Scenario 2\n0,4,4\n1,5,3\n2,6,2\n");
        yields("a column of notes", QByteArray(kNaic).replace("\n", ",ok; checked\n"));
        yields(
            "a low short rate",
            "Path,Month,1 year,20 year\n1,0,0.1,4\n1,1,0.1,5\n1,2,0.1,6\n2,0,0.1,4\n2,1,0.1,3\n2,2,0.1,2\n");
        const auto own = [](const char* tag, const QByteArray& text, const char* name) {
            QTest::newRow(tag) << Files{{"own.csv", text}} << name;
        };
        own("names and dates",
            "path,t,G1\nup,31/12/2025,100\nup,31/01/2026,110\nup,28/02/2026,120\n"
            "down,31/12/2025,100\ndown,31/01/2026,90\ndown,28/02/2026,80\n",
            "G1");
        own("names over figures that count",
            "path,t,G1\nup,0,100\nup,1,110\nup,2,120\ndown,0,100\ndown,1,90\ndown,2,80\n", "G1");
        own("a long table without a header", "1,0,100\n1,1,110\n1,2,120\n2,0,100\n2,1,90\n2,2,80\n", "3");
    }

    void everyFormGivesTheSameScenarios() {
        QFETCH(Files, files);
        QFETCH(QString, series);
        verifyHoldsTheScenarios(read(files), series);
        // And however Windows or a spreadsheet saves them.
        for (const QString& variant : csvVariants(kFund).keys()) {
            Files saved;
            for (const QString& name : files.keys())
                saved[name] = csvVariants(files[name])[variant];
            const std::optional<InputError> error =
                thrownBy([&] { verifyHoldsTheScenarios(read(saved), series); });
            QVERIFY2(!error && !QTest::currentTestFailed(),
                     qPrintable(variant + ": " + (error ? error->what() : "")));
        }
    }

    void namesAreMatchedWhole() {
        for (const char* name : {"US_CPI.csv", "UST_20y_forward.csv", "2025 US.csv", "MONEY_supply.csv"})
            VERIFY_REFUSED(importScenarios(written({{name, kYields}}), {.step = 1}, {}),
                           ErrorCode::MappingRequired, name, "Rename");
        const RunRequest request = read({{"UST_20y.csv", kYields}, {"US_CPI.csv", kFund}});
        QCOMPARE(request.imported().series.size(), 1);
        VERIFY_CONTAINS(request.imported().notices, "not read: US_CPI.csv");
    }

    void timesAreNeitherShiftedNorRounded() {
        Mapping wide{.shape = Mapping::Shape::Wide,
                     .scenario = "Path",
                     .columns = {{"", "own", Mapping::Kind::Return}}};
        QCOMPARE(read({{"own.csv", "Path,1,2,3\n1,0,0.01,0.02\n"}}, {.mapping = wide}).months(), 3);
        wide.columns = {{"", "ust_20y"}};
        VERIFY_REFUSED(read({{"own.csv", "Path,-1,0,1\n1,.04,.04,.05\n"}}, {.mapping = wide}),
                       ErrorCode::MissingRow, "-1");
        VERIFY_REFUSED(read({{"own.csv", "Path,0,12,25,36\n1,.04,.04,.05,.05\n"}}, {.mapping = wide}),
                       ErrorCode::InvalidTimeStep, "25");
    }

    void filesUnderOtherNamesAreStillProtectedAndProposedRightly() {
        for (const char* text : {"Scenario 1,1,1.1,1.2,1.3\nScenario 2,1,0.9,0.8,0.7\n",
                                 "Date,a,b,c,d\n2025-12-31,4,4,4,4\n2026-01-31,5,3,2,1\n"})
            VERIFY_REFUSED(checkOutputFile(written({{"US_2024.csv", text}})), ErrorCode::WouldOverwrite);
        QCOMPARE(inspectScenarios(written({{"UST_1y_Q4.csv", kYields}})).mapping().columns.at(0).series,
                 "ust_1y");
        QCOMPARE(inspectScenarios(written({{"UST_20y_forward.csv", kYields}})).mapping().columns.at(0).series,
                 "");
    }

    void rareFormsAreRefusedWithWhatToChange() {
        VERIFY_REFUSED(read({{"US.csv", "2,1,0\n1.2,1.1,1\n0.8,0.9,1\n"}}), ErrorCode::InvalidTimeStep,
                       "backwards");
        VERIFY_REFUSED(read({{"US.csv", "Path,31-Dec,31-Jan\n1,1,1.1\n2,1,0.9\n"}}), ErrorCode::NotADate,
                       "31-Dec");
        VERIFY_REFUSED(read({{"a.csv", kNaic},
                             {"b.csv", QByteArray(kNaic).replace("\n1,", "\n3,").replace("\n2,", "\n4,")}}),
                       ErrorCode::Duplicate, "a.csv", "b.csv");
    }

    void aMappingAsksForAUnitOfTimeThatTheFileDoesNotShow() {
        const auto proposed = [&](const char* heading, int last, int spacing = 1) {
            QByteArray text = QByteArray("Path,") + heading + ",20Y\n";
            for (int time = 0; time <= last; time += spacing)
                text += "1," + QByteArray::number(time) + ",0.04\n";
            return inspectScenarios(written({{"own.csv", text}})).mapping();
        };
        VERIFY_REFUSED(parseMapping(mappingToml(proposed("Time", 30)), "m.toml"), ErrorCode::MissingValue,
                       "time_unit");
        QCOMPARE(proposed("Time", 120).monthsPerUnit, 0);
        QCOMPARE(proposed("Time", 360).monthsPerUnit, 1);
        QCOMPARE(proposed("Time", 120, 12).monthsPerUnit, 1);
        QCOMPARE(proposed("Year", 30).monthsPerUnit, 12);
    }

    void aWorkbookHoldsASheetForEachSeries() {
        const QString file = m_folder.emplace().filePath("set.xlsx");
        lxw_workbook* book = workbook_new(qPrintable(file));
        for (const auto& [name, text] :
             {std::pair("About", QByteArray("Made in March")), {"US", kFund}, {"UST", kRates}}) {
            lxw_worksheet* sheet = workbook_add_worksheet(book, name);
            for (const Row& row : readDelimited(text.toStdString(), name))
                for (lxw_col_t column = 0; const std::string& cell : row.cells)
                    if (isNumber(cell))
                        worksheet_write_number(sheet, static_cast<lxw_row_t>(row.line), column++,
                                               asText(cell).toDouble(), nullptr);
                    else
                        worksheet_write_string(sheet, static_cast<lxw_row_t>(row.line), column++,
                                               cell.c_str(), nullptr);
        }
        QCOMPARE(workbook_close(book), LXW_NO_ERROR);
        verifyHoldsTheScenarios(importScenarios(file.toStdString(), {.factors = FactorKind::Cumulative}, {}),
                                "equity_us ust_20y");
    }

    void growthFactorsAreNotTakenForWealth() {
        QByteArray rows;
        for (int scenario = 1; scenario <= 10; ++scenario)
            for (int month = 0; month <= 24; ++month)
                rows += QString("%1,%2,%3\n")
                            .arg(scenario)
                            .arg(month)
                            .arg(month == 0       ? 1
                                 : month % 2 == 0 ? 0.99
                                                  : 1.03)
                            .toUtf8();
        VERIFY_NEAR(Engine()
                        .scenarios(read({{"own.csv", "Path,Month,US\n" + rows}}, {}))
                        .paths("equity_us")
                        ->row(24)[0],
                    std::pow(0.99 * 1.03, 12), 1e-6);
        VERIFY_REFUSED(read({{"plain.csv", "scenario,month,equity_us\n" + rows}}, {}), ErrorCode::WrongUnits,
                       "plain.csv", "\"factor\"");
        Mapping asReturns{.scenario = "Path", .time = "Month"};
        asReturns.columns = {{"US", "equity_us", Mapping::Kind::Return}};
        VERIFY_REFUSED(read({{"own.csv", "Path,Month,US\n" + rows}}, {.mapping = asReturns}),
                       ErrorCode::WrongUnits, "own.csv");
    }

    void aFilesReturnsAreAllInOneUnit() {
        const RunRequest request =
            read({{"own.csv", "Path,Month,US,MONEY\n1,1,0.5,0.1\n1,2,-1.5,0.1\n"}}, {});
        VERIFY_NEAR(Engine().scenarios(request).paths("money")->row(2)[0], 1.001 * 1.001, 1e-6);
    }

    void namedScenariosAreJoinedByName() {
        const auto filesWith = [](const QByteArray& names) {
            return Files{{"UST_20y.csv", "Month,Up,Down\n0,.04,.04\n1,.05,.03\n2,.06,.02\n"},
                         {"US.csv", "Month," + names + "\n0,1,1\n1,.9,1.1\n2,.8,1.2\n"}};
        };
        Engine engine;
        const ScenarioSet set = engine.scenarios(read(filesWith("Down,Up")));
        QCOMPARE(set.paths("ust_20y")->row(2)[0] > 0.04, set.paths("equity_us")->row(2)[0] > 1);
        VERIFY_REFUSED(read(filesWith("Down,Level")), ErrorCode::InconsistentData);
    }

    void anEmptyFirstReturnIsNotZero() {
        const QByteArray text =
            "Path,Date,US\n1,2025-01-31,0.01\n1,2025-02-28,0.01\n2,2025-01-31,\n2,2025-02-28,0.02\n";
        VERIFY_REFUSED(read({{"own.csv", text}}, {}), ErrorCode::MissingValue, "line 4", "\"US\"");
    }

    void aProjectionsShortYearsRunOnPast2053() {
        QCOMPARE(
            read({{"own.csv", "Date,Base,Up\n12/31/52,.04,.04\n12/31/53,.04,.05\n12/31/54,.04,.06\n"}}, {})
                .months(),
            24);
    }

    void theStepIsTheFilesOrTheUsersAndNeverBoth() {
        QCOMPARE(read({{"n.csv", kNaic}}, {.step = 12}).months(), 24);
        QCOMPARE(read({{"UST.csv", QByteArray(kRates).replace("Month", "HalfYear")}}, {}).months(), 12);
        QCOMPARE(read({{"UST_20y.csv", "Year 0,Year 1,Year 2\n" + kYields}}, {}).months(), 24);
        QCOMPARE(read({{"own.csv", "path,year,20Y\n1,2025,4\n1,2026,5\n"}}, {}).months(), 12);
        VERIFY_REFUSED(read({{"UST.csv", kRates}}, {.step = 12}), ErrorCode::InconsistentData, "1 month",
                       "12");
    }

    void datedReturnsEndTheirStep() {
        const RunRequest request =
            read({{"own.csv", "path,date,US\n1,1/31/2026,0.1\n1,2/28/2026,0.1\n"}}, {});
        QVERIFY(request.months() == 2 && formatDate(request.start().date) == "2025-12-31");
    }

    void anImpossibleYieldIsRefused() {
        VERIFY_REFUSED(readNaicWith("0.05", "4.5"), ErrorCode::ImplausibleValue, "month 1", "scenario 1",
                       "450%");
        VERIFY_REFUSED(readNaicWith("0.03", "-999"), ErrorCode::ImplausibleValue, "month 1", "scenario 2");
    }

    void oddScenariosAreAcceptedWithANotice_data() {
        QTest::addColumn<QString>("from");
        QTest::addColumn<QString>("to");
        QTest::addColumn<QString>("notice");
        QTest::newRow("a zero") << "0.05"
                                << "0"
                                << "looks like a missing figure, in month 1 of scenario 1";
        QTest::newRow("a gap") << "\n2,"
                               << "\n4,"
                               << "numbers skip 2 to 3";
        QTest::newRow("a repeat") << "0.03\n2,2,0.02"
                                  << "0.05\n2,2,0.06"
                                  << "Scenario 2 repeats 1";
    }

    void oddScenariosAreAcceptedWithANotice() {
        QFETCH(QString, from);
        QFETCH(QString, to);
        QFETCH(QString, notice);
        Notices notices;
        VERIFY_ACCEPTED(notices = readNaicWith(from, to).imported().notices);
        VERIFY_CONTAINS(notices, notice);
        QVERIFY(!asText(read({{"n.csv", kNaic}}, {}).imported().notices).contains(notice));
    }

    void aGridOfReturnsNeedsNoTimeZero() {
        Mapping mapping{.shape = Mapping::Shape::Columns,
                        .time = "Year",
                        .monthsPerUnit = 12,
                        .columns = {{"", "own", Mapping::Kind::Return}}};
        const Files byYear{{"own.csv", "Year,S1,S2\n1,0.1,-0.1\n2,0.5,0\n"}};
        const std::array wealth{1.0, 1.1, 1.65, 1.0, 0.9, 0.9};
        verifyHolds(read(byYear, {.mapping = mapping}), "own", wealth);
        mapping.monthsPerUnit = 1;
        VERIFY_REFUSED(read(byYear, {.mapping = mapping}), ErrorCode::InconsistentData, "own.csv");
        mapping.time = "Term";
        VERIFY_REFUSED(read(byYear, {.mapping = mapping}), ErrorCode::MissingColumn, "\"Term\"");
        mapping.shape = Mapping::Shape::Wide;
        mapping.header = false;
        verifyHolds(read({{"own.csv", "0.1,0.5\n-0.1,0\n"}}, {.mapping = mapping}), "own", wealth);
    }

    void datedReturnsAndFactorsKeepTheirFirstStep() {
        using Values = Mapping::Kind;
        const auto readAs = [&](Values values, const char* rows) {
            const Mapping mapping{
                .scenario = "path", .time = "t", .columns = {{"A", "a", values}, {"B", "b", values}}};
            return read({{"own.csv", QByteArray("path,t,A,B\n") + rows}}, {.mapping = mapping});
        };
        const std::array wealth{1.0, 1.1, 1.65, 1.0, 0.9, 0.9};
        const QByteArray factors =
            "1,2026-01-31,1,1.1\n1,2026-02-28,1,1.5\n2,2026-01-31,1,0.9\n2,2026-02-28,1,1\n";
        verifyHolds(readAs(Values::Factor, factors), "b", wealth);
        verifyHolds(readAs(Values::Factor, "1,2025-12-31,1,1\n2,2025-12-31,1,1\n" + factors), "b", wealth);
        verifyHolds(readAs(Values::Return,
                           "1,2026-01-31,0,.1\n1,2026-02-28,0,.5\n2,2026-01-31,0,-.1\n2,2026-02-28,0,0\n"),
                    "b", wealth);
        VERIFY_CONTAINS(readAs(Values::Return, "1,0,0,.1\n1,1,0,.5\n").imported().notices,
                        "The first returns of \"B\" are at time zero, and were not used");
    }

    void wildYieldsAreOnlyFlaggedInOurOwnExport() {
        Notices notices;
        RunRequest request = makeRequest(loadCalibration("academy-2008", notices), {});
        request.simulation().parameters["rates.sigma2"] = 1.0;
        request.simulation().parameters["rates.floor"] = "none";
        request.simulation().scenarios = 50;
        const std::filesystem::path file = m_folder.emplace().filePath("own.csv").toStdString();
        Engine engine;
        exportScenarios(request, {.path = file, .layout = Layout::Plain}, engine, notices, {});
        VERIFY_CONTAINS(importScenarios(file, {}, {}).imported().notices, "yields are outside -50% to 150%");
        std::filesystem::remove(m_folder->filePath("own.manifest.json").toStdString());
        VERIFY_REFUSED(importScenarios(file, {}, {}), ErrorCode::ImplausibleValue, "own.csv");
    }

    void aGridThatCannotBeWhatItSeemsIsRefused() {
        const auto readFile = [&](const char* name, const char* text) { read({{name, text}}); };
        VERIFY_REFUSED(readFile("US.csv", "\"1,000\",\"1,010\",\"1,030\"\n\"1,000\",995,990\n"),
                       ErrorCode::AmbiguousNumber, "US.csv");
        VERIFY_REFUSED(readFile("US.csv", "1,0.011,0.012\n1,0.02,0.01\n"), ErrorCode::WrongUnits, "US.csv");
        VERIFY_REFUSED(readFile("UST_20y.csv", "Month 1,Month 2\n0.04,0.05\n0.03,0.02\n"),
                       ErrorCode::MissingRow, "Month 1");
    }

    void aMappingCannotPassPercentForDecimals() {
        const Mapping mapping{.scenario = "path", .time = "t", .columns = {{"long", "ust_20y"}}};
        VERIFY_REFUSED(read({{"own.csv", "path,t,long\n1,0,0.9\n1,1,0.8\n"}}, {.mapping = mapping}),
                       ErrorCode::WrongUnits, "own.csv");
    }

    void noOptionIsIgnoredWithoutAWord() {
        const Notices notices =
            read({{"n.csv", kNaic}}, {.factors = FactorKind::Periodic, .dateOrder = DateOrder::DayFirst})
                .imported()
                .notices;
        VERIFY_CONTAINS(notices, "What the funds hold was given, and had no effect");
        VERIFY_CONTAINS(notices, "The order of dates was given, and had no effect");
        const Mapping mapping{.scenario = "path", .time = "t"};
        VERIFY_CONTAINS(
            read({{"UST_1y.csv", kYields}, {"UST_20y.csv", kYields}}, {.step = 1, .mapping = mapping})
                .imported()
                .notices,
            "The mapping was not used");
    }

    void aFundOfTheUsersOwnNameIsJudged() {
        RunRequest request = read({{"own.csv", "path,t,Target 2040\n1,0,1\n1,1,1.1\n2,0,1\n2,1,0.8\n"}}, {});
        request.packs = {
            singleCriterionPack("statistic = 'mean'\nseries = 'Target 2040'\nmonth = 1\nat_least = 1")};
        const RunResult result = Engine().run(request);
        QVERIFY(result.findings[0].verdict == Verdict::Fail &&
                result.findStatistics("Target 2040") != nullptr);
        VERIFY_NEAR(result.findings[0].value, 0.95, 1e-6);
        VERIFY_CONTAINS(resultJson(result), "\"curve\":{\"3M\":null");
    }
};

QTEST_GUILESS_MAIN(ScenarioFormsTest)
#include "scenario_forms_test.moc"
