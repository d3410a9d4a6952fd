#include "core/files/text_file.h"
#include "core/io/exports/scenario_export.h"
#include "core/io/imports/scenario_import.h"
#include "core/io/reserves/reserve_files.h"
#include "core/io/results/result_json.h"
#include "core/io/tables/zip.h"
#include "core/models/series.h"
#include "core/project/project.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"
#include "tests/support/variants.h"

#include <QDir>
#include <QScopeGuard>
#include <QTestData>

#ifndef _WIN32
#include <sys/stat.h>
#include <unistd.h>
#endif

using namespace plumb;

namespace {

const QByteArray kNaic = "Scen,TIME,US Treasury 1 Year Yield - Spot,US Treasury 1 Year Yield - Coupon,US "
                         "Treasury 20 Year Yield - Coupon,"
                         "Large Cap Price,Large Cap Income ,Mid Cap Price,Mid Cap Income\n"
                         "7,0,0.011,0.01,0.02,0.0,0.0,0.0,0.0\n7,1,0.016,0.015,0.025,0.08,0.02,0.05,0.0\n7,2,"
                         "0.021,0.02,0.03,-0.52,0.02,0.05,0.0\n"
                         "3,0,0.011,0.01,0.02,,,,\n3,1,0.006,0.005,0.015,0.0,0.0,0.0,0.0\n3,2,-0.001,-0.002,"
                         "0.01,0.2,0.0,0.0,0.0\n";
const QByteArray kYields = "0.02,0.025,0.03,0.02,0.01\n0.02,0.015,0.01,0.02,0.03\n";

float valueOf(const RunRequest& request, const std::string& id, int scenario, int month) {
    return Engine().scenarios(request).paths(id)->row(month)[scenario];
}

} // namespace

class ScenarioFilesTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> m_folder;

    std::filesystem::path path(const QString& name) const {
        return pathFromUtf8(m_folder->filePath(name).toStdString());
    }
    RunRequest read(const QString& name, const QByteArray& bytes, const ImportOptions& options = {}) const {
        writeFile(m_folder->filePath(name), bytes);
        return importScenarios(path(name), options, {});
    }
    static void write(const RunRequest& request, const ExportOptions& options, const Job& job = {}) {
        Engine engine;
        Notices notices;
        exportScenarios(request, options, engine, notices, job);
    }

private slots:
    void init() { m_folder.emplace(); }

    void exportThenImportGivesTheSameStatistics_data() {
        QTest::addColumn<int>("layout");
        QTest::addColumn<int>("series");
        QTest::newRow("academy") << 0 << 20;
        QTest::newRow("academy.zip") << 0 << 20;
        QTest::newRow("naic.csv") << 1 << 27;
        QTest::newRow("naic.zip") << 1 << 27;
        QTest::newRow("plain.csv") << 2 << 33;
    }

    void exportThenImportGivesTheSameStatistics() {
        QFETCH(int, layout);
        RunRequest request = calibrationRequest("airg", "2020-12-31", 150);
        request.packs.clear();
        const RunResult before = Engine().run(request, ResultDetail::Printed);
        write(request, {path(QTest::currentDataTag()), static_cast<Layout>(layout)});
        const RunResult after = Engine().run(
            importScenarios(path(QTest::currentDataTag()), {.packs = {"none"}}, {}), ResultDetail::Printed);

        QCOMPARE(formatDate(after.request.start().date), "2020-12-31");
        int same = 0;
        for (const SeriesStatistics& series : after.statistics) {
            if (before.findStatistics(series.id) == nullptr)
                continue;
            ++same;
            // The NAIC layout has no excess returns: they are worked out again, in another order.
            const double rounding = layout == 1 && series.id.starts_with("excess") ? 1e-4 : 0;
            for (const int month : {12, 120, 360})
                for (size_t figure = 0; figure < Summary::kNames.size(); ++figure)
                    if (Summary::hasUnit(figure))
                        VERIFY_NEAR(series.byMonth.at(month)[figure],
                                    before.findStatistics(series.id)->byMonth.at(month)[figure], rounding);
        }
        QTEST(same, "series");
    }

    void theWayInChangesNoVerdict_data() {
        QTest::addColumn<QString>("preset");
        for (const std::string& preset : presetCalibrationNames())
            QTest::newRow(preset.c_str()) << asText(preset);
    }

    void theWayInChangesNoVerdict() {
        QFETCH(QString, preset);
        RunRequest request = calibrationRequest(preset.toStdString(), "2020-12-31", 60);
        request.packs = loadPacks(presetPackNames());
        Engine engine;
        const std::vector<Finding> before = engine.run(request, ResultDetail::Verdicts).findings;
        for (const auto& [name, layout] : {std::pair("academy", Layout::Academy),
                                           {"naic.csv", Layout::Naic},
                                           {"plain.csv", Layout::Plain}}) {
            write(request, {path(name), layout});
            const std::vector<Finding> after =
                engine
                    .run(importScenarios(path(name), {.packs = presetPackNames()}, {}),
                         ResultDetail::Verdicts)
                    .findings;
            for (size_t i = 0; i < before.size(); ++i) {
                const std::string row = std::string(name) + ' ' + before[i].pack + ' ' + before[i].id;
                if (after[i].verdict != Verdict::NotApplicable)
                    QVERIFY2(after[i].verdict == before[i].verdict &&
                                 std::abs(after[i].value - before[i].value) < 1e-5,
                             row.c_str());
                if (layout != Layout::Academy && before[i].id.starts_with("C1."))
                    QVERIFY2(after[i].verdict == before[i].verdict, row.c_str());
            }
            QCOMPARE(findFinding(after, "T5.30y.p99").verdict, findFinding(before, "T5.30y.p99").verdict);
        }
    }

    void ourNaicExportKeepsItsExcessReturnsWithoutItsManifest() {
        RunRequest request = calibrationRequest("airg", "2025-12-31", 40);
        request.packs = loadPacks({"naic-2023"});
        write(request, {path("alone.csv"), Layout::Naic});
        QVERIFY(QFile::remove(m_folder->filePath("alone.manifest.json")));
        const RunResult after =
            Engine().run(importScenarios(path("alone.csv"), {}, {}), ResultDetail::Verdicts);
        VERIFY_NEAR(findFinding(after.findings, "C1.ig_5_10").value,
                    findFinding(Engine().run(request, ResultDetail::Verdicts).findings, "C1.ig_5_10").value,
                    1e-6);
        VERIFY_CONTAINS(after.notices, "the usual one was taken");
    }

    void mappedExcessReturnsAreAddedUp() {
        // +10% and -9% in turn: twelve times their mean is 6%, and compounding them would give 0.6%.
        QByteArray text = "path,month,hy\n";
        for (int month = 0; month <= 360; ++month)
            text += "1," + QByteArray::number(month) +
                    (month == 0       ? ",0\n"
                     : month % 2 == 0 ? ",10\n"
                                      : ",-9\n");
        const Mapping mapping{.scenario = "path",
                              .time = "month",
                              .columns = {{"hy", "excess_hy", Mapping::Kind::PercentReturn}}};
        const RunResult result =
            Engine().run(read("own.csv", text, {.mapping = mapping}), ResultDetail::Verdicts);
        VERIFY_NEAR(findFinding(result.findings, "C1.hy").value, 0.06, 1e-6);
    }

    void aQuarterlySetIsJudgedWhereItCanBe() {
        const RunRequest request = calibrationRequest("three-factor-2026", "2020-12-31", 100);
        const RunResult monthly = Engine().run(request, ResultDetail::Printed);
        for (const Layout layout : {Layout::Academy, Layout::Naic}) {
            write(request, {path("quarters.zip"), layout, 3});
            const RunResult result = Engine().run(importScenarios(path("quarters.zip"), {}, {}));
            QCOMPARE(result.statistics.front().byMonth.size(), 121U);
            QCOMPARE(findFinding(result.findings, "E1.p5.10y").value,
                     findFinding(monthly.findings, "E1.p5.10y").value);
            QCOMPARE(findFinding(result.findings, "T4.10y").verdict, Verdict::NotApplicable);
            VERIFY_CONTAINS(findFinding(result.findings, "T4.10y").note, "step of 3 months");
            VERIFY_CONTAINS(findFinding(result.findings, "T1.3m.p99").note,
                            "The peak may lie in a month between");
        }
    }

    void theNaicLayoutIsReadInEveryVariant() {
        const auto variants = csvVariants(kNaic);
        for (const QString& variant : variants.keys()) {
            const RunRequest request = read("naic.csv", variants[variant]);
            QVERIFY2(request.imported().key == read("naic.csv", kNaic).imported().key, qPrintable(variant));
            QCOMPARE(request.imported().numbers, (std::vector{3, 7}));
            QCOMPARE(valueOf(request, "ust_1y", 0, 2), -0.002F);
            QCOMPARE(valueOf(request, "equity_us", 1, 2), 0.55F);
            QCOMPARE(valueOf(request, "Mid Cap", 1, 2), 1.1025F);
            VERIFY_CONTAINS(request.imported().notices, "Price + Income");
        }
    }

    void theAcademyLayoutIsReadInEveryVariant() {
        const auto variants = csvVariants(kYields);
        for (const QString& variant : variants.keys())
            QVERIFY2(valueOf(read("ust_20Y.CSV", variants[variant], {.step = 12}), "ust_20y", 1, 48) == 0.03F,
                     qPrintable(variant));
        QCOMPARE(valueOf(read("UST_20y.csv", "0,1,2\n2%,2.5%,3%\n", {.step = 1}), "ust_20y", 0, 2), 0.03F);
        QCOMPARE(
            valueOf(read("UST_20y.csv", "2,2.5,3\n", {.step = 1, .units = Unit::Percent}), "ust_20y", 0, 2),
            0.03F);
    }

    void periodicAndCumulativeFactorsAreToldApart() {
        const GeneratedSet run(calibrationRequest("airg", "2020-12-31", 20).simulation());
        for (const bool periodic : {false, true}) {
            for (const char* id : {"equity_intl", "money", "fixed"}) {
                const PathsPtr wealth = run.set.paths(id);
                QByteArray text;
                for (int scenario = 0; scenario < 20; ++scenario)
                    for (int month = 0; month <= 360; ++month)
                        text += QByteArray::number(
                                    wealth->row(month)[scenario] /
                                        (periodic && month > 0 ? wealth->row(month - 1)[scenario] : 1.0),
                                    'f', 9) +
                                (month < 360 ? ',' : '\n');
                writeFile(m_folder->filePath(
                              asText(id == std::string("equity_intl") ? "int" : std::string(id)) + ".csv"),
                          text);
            }
            const RunRequest request = importScenarios(path(""), {}, {});
            VERIFY_CONTAINS(request.imported().notices, periodic ? "each period's growth" : "cumulative");
            for (const char* id : {"equity_intl", "money"})
                VERIFY_NEAR(valueOf(request, id, 3, 360) / run.set.paths(id)->row(360)[3], 1, 1e-5);
        }
        VERIFY_REFUSED(importScenarios(path("money.csv"), {}, {}), ErrorCode::AmbiguousLayout, "money.csv");
    }

    void anyOtherTableIsReadThroughAMapping_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::newRow("long") << QByteArray("Path;Year;20Y;US\n1;0;2;0\n1;1;3;0,1\n2;0;2;0\n2;1;4,5;-0,2\n");
        QTest::newRow("tidy") << QByteArray("trial,year,variable,value\n1,0,20Y,2\n1,1,20Y,3\n2,0,20Y,2\n2,1,"
                                            "20Y,4.5\n1,0,US,1\n1,1,US,1.1\n2,0,US,1\n2,1,US,0.8\n");
        QTest::newRow("wide") << QByteArray(
            "Scenario,Series,Year 0,Year 1,Year 2,Year "
            "3\nS1,20Y,2,3,3,3\nS1,US,1,1.1,1,1\nS2,20Y,2,4.5,3,3\nS2,US,1,0.8,1,1\n");
    }

    void anyOtherTableIsReadThroughAMapping() {
        QFETCH(QByteArray, text);
        VERIFY_REFUSED(read("own.csv", text), ErrorCode::MappingRequired, "own.csv");
        const RunRequest request =
            read("own.csv", text,
                 {.mapping = parseMapping(mappingToml(inspectScenarios(path("own.csv")).mapping()), "")});
        QCOMPARE(valueOf(request, "ust_20y", 1, 12), 0.045F);
        QCOMPARE(valueOf(request, "equity_us", 1, 12), 0.8F);
    }

    void badFilesAreRefusedWithTheirPlace_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<Refusal>("expected");
        const auto naic = [](const char* tag, const char* from, const char* to) -> QTestData& {
            return QTest::newRow(tag) << "n.csv" << QByteArray(kNaic).replace(from, to);
        };
        naic("NaN", "0.025", "NaN") << Refusal(ErrorCode::NotANumber, "n.csv, line 3, column 5", "NaN");
        naic("empty", "0.025", "") << Refusal(ErrorCode::MissingValue, "line 3, column 5");
        naic("repeated month", "7,2,", "7,1,")
            << Refusal(ErrorCode::Duplicate, "line 4", "month 1", "scenario 7", "line 3");
        naic("missing month", "3,1,0.006,0.005,0.015,0.0,0.0,0.0,0.0\n", "")
            << Refusal(ErrorCode::MissingRow, "line 5", "scenario 3", "month 1");
        naic("long row", "0.03,", "0.03,0,") << Refusal(ErrorCode::InvalidLayout, "line 4, column 10");
        naic("ruin", "-0.52", "-1.52") << Refusal(ErrorCode::ImplausibleValue, "month 2", "scenario 7");
        naic("a mistyped month", "7,2,", "7,1201,") << Refusal(ErrorCode::InvalidTimeStep, "line 4");
        QTest::newRow("cut off") << "n.csv" << kNaic.chopped(12)
                                 << Refusal(ErrorCode::InvalidLayout, "line 7, column 8");
        QTest::newRow("ragged") << "UST_1y.csv" << kYields.chopped(6)
                                << Refusal(ErrorCode::InvalidLayout, "line 2, column 5");
        QTest::newRow("step") << "UST_1y.csv" << kYields
                              << Refusal(ErrorCode::AmbiguousLayout, "UST_1y.csv", "5 columns");
        QTest::newRow("percent") << "UST_1y.csv" << QByteArray("4.5,").repeated(360) + "4.5\n"
                                 << Refusal(ErrorCode::WrongUnits, "UST_1y.csv", "4.5");
        QTest::newRow("too long") << "UST_1y.csv" << QByteArray("0.04,").repeated(1300) + "0\n"
                                  << Refusal(ErrorCode::LimitExceeded, "100 years");
        QTest::newRow("too many") << "UST_1y.csv" << QByteArray("0.04,0.04\n").repeated(100'001)
                                  << Refusal(ErrorCode::LimitExceeded, "100,000");
        QTest::newRow("broken zip") << "s.zip" << QByteArray("PK\x03\x04 and no more")
                                    << Refusal(ErrorCode::CorruptFile, "s.zip");
    }

    void badFilesAreRefusedWithTheirPlace() {
        QFETCH(QString, name);
        QFETCH(QByteArray, text);
        QFETCH(Refusal, expected);
        VERIFY_REFUSED(read(name, text), expected);
    }

    void aFolderThatCannotBeReadIsNotCalledEmpty() {
#ifdef _WIN32
        QSKIP("Only an access list closes a folder there.");
#else
        const RunRequest request = academyRequest(10, 24);
        const auto importIt = [&] { importScenarios(path(""), {}, {}); };
        VERIFY_REFUSED(importIt(), ErrorCode::NoData);
        write(request, {path("")});
        // Root may read any folder.
        const auto runWithMode = [&](mode_t mode, const std::function<void()>& action) {
            const uid_t user = geteuid(), nobody = 65534;
            const auto restore = qScopeGuard([&] {
                QCOMPARE(seteuid(user), 0);
                QCOMPARE(chmod(path("").c_str(), 0700), 0);
            });
            if (chmod(path("").c_str(), mode) != 0 || seteuid(user == 0 ? nobody : user) != 0)
                qFatal("The folder could not be closed");
            action();
        };
        VERIFY_REFUSED(runWithMode(0333, importIt), ErrorCode::ReadFailed);
        VERIFY_REFUSED(runWithMode(0333, [&] { write(request, {path("")}); }), ErrorCode::ReadFailed, ".zip");
        VERIFY_REFUSED(runWithMode(0444, importIt), ErrorCode::ReadFailed);
        VERIFY_REFUSED(runWithMode(0, [&] { write(request, {path("old/set")}); }), ErrorCode::ReadFailed,
                       "old/set");

        const std::string file = m_folder->filePath("own").toStdString();
        Notices notices;
        for (const std::function<void()>& load : std::vector<std::function<void()>>{
                 [&] { importScenarios(file, {}, {}); }, [&] { loadCalibration(file, notices); },
                 [&] { loadPack(file); }, [&] { loadContract(file, {}, notices); }})
            VERIFY_REFUSED(runWithMode(0, load), ErrorCode::ReadFailed, "own:");
#endif
    }

    void aCancelledOrRefusedExportLeavesNothing() {
        const RunRequest request = calibrationRequest("airg", "2020-12-31", 300, 24);
        for (const char* name : {"folder", "one.csv", "packed.zip"}) {
            std::stop_source stop;
            const Job job(stop.get_token(), [&](double fraction, std::string_view) {
                if (fraction > 0.3)
                    stop.request_stop();
            });
            QVERIFY_THROWS_EXCEPTION(
                Canceled, write(request, {path(name), name[0] == 'o' ? Layout::Naic : Layout::Academy}, job));
        }
        VERIFY_REFUSED(write(request, {path("no/such")}), ErrorCode::FileNotFound, "such");
        QVERIFY(QDir(m_folder->path()).isEmpty());
        write(request, {path("")});
        VERIFY_REFUSED(write(academyRequest(10, 24), {path("")}), ErrorCode::WouldOverwrite, ".csv");
    }

    void theTableInAZipKeepsTheDotsOfItsName() {
        write(academyRequest(10, 24), {path("YE 12.31.2025.zip"), Layout::Naic});
        QCOMPARE(std::ranges::count(ZipReader(path("YE 12.31.2025.zip")).names(), "YE 12.31.2025.csv"), 1);
    }

    void noExportReplacesAProject() {
        const RunRequest request = academyRequest(5, 12);
        addRunToProject(path("work.plumb"), "run", Engine().run(request));
        QVERIFY(QFile::copy(m_folder->filePath("work.plumb"), m_folder->filePath("renamed.csv")));
        for (const char* name : {"work.plumb", "renamed.csv"}) {
            VERIFY_REFUSED(write(request, {path(name), Layout::Plain}), ErrorCode::WouldOverwrite, name);
            VERIFY_REFUSED(writeTextFile(path(name), "text"), ErrorCode::WouldOverwrite, name);
            QCOMPARE(openProject(path(name)).candidates.size(), 1U);
        }
        VERIFY_REFUSED(write(request, {path("new.PLUMB"), Layout::Plain}), ErrorCode::InvalidPath,
                       "new.PLUMB");
    }

    void anImportedSetLivesInTheProjectWithoutItsFiles() {
        write(calibrationRequest("airg", "2020-12-31", 100, 60), {path("set.zip"), Layout::Naic, 6});
        RunRequest request = importScenarios(path("set.zip"), {}, {});
        request.subset = Subset{20};
        request.ownHistory() = Shared(extendedHistory(std::span(bundledHistory().curves).last(3)));
        const RunResult result = Engine().run(request);
        addRunToProject(path("p.plumb"), "theirs", result);
        addRunToProject(path("p.plumb"), "again", result);
        QVERIFY(QFile::remove(m_folder->filePath("set.zip")));
        const Candidate stored = openProject(path("p.plumb")).candidates.at(1);
        QVERIFY(stored.request == request &&
                stored.request.imported().sourceHash == request.imported().sourceHash);
        QCOMPARE(hashOf(stored.request.imported()), request.imported().key);
        QVERIFY(resultJson(*stored.result) == resultJson(result) &&
                resultJson(Engine().run(stored.request)) == resultJson(result));
    }
};

QTEST_GUILESS_MAIN(ScenarioFilesTest)
#include "scenario_files_test.moc"
