#include "core/files/text_file.h"
#include "core/io/results/chart_json.h"
#include "core/io/results/result_json.h"
#include "core/project/alterations.h"
#include "core/report/verification.h"
#include "core/run/engine.h"
#include "core/run/user_results.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"

#include <QTemporaryDir>
#include <SQLiteCpp/SQLiteCpp.h>

using namespace plumb;

namespace {

Candidate ran(const std::string& name, RunRequest request) {
    request.monthly = true;
    return {name, 3, request, std::make_shared<const RunResult>(Engine().run(request))};
}

} // namespace

class ProjectTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> m_folder;
    QString m_file;
    std::filesystem::path m_path;

    void saveOne() {
        saveProject(m_path, {.candidates = {ran("one", academyRequest(50, 24))}}, Overwrite::Always);
    }
    void runSql(const char* sql) {
        SQLite::Database(m_file.toStdString(), SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE).exec(sql);
    }

    void verifyRefusedAndUntouched(const Refusal& expected) {
        const QByteArray before = readFileBytes(m_file);
        VERIFY_REFUSED(openProject(m_path), expected);
        VERIFY_REFUSED(saveOne(), expected);
        VERIFY_REFUSED(addRunToProject(m_path, "more", Engine().run(academyRequest(1, 1))), expected);
        QCOMPARE(readFileBytes(m_file), before);
        QCOMPARE(QDir(m_folder->path()).entryList(QDir::Files).size(), 1);
    }

private slots:
    void init() {
        m_file = m_folder.emplace().filePath("Prüfung τ.plumb");
        m_path = pathFromUtf8(m_file.toStdString());
    }

    void everythingComesBack() {
        RunRequest edited = calibrationRequest("airg", "1958-03", 7, 36, {"rates.tau3=2%"});
        edited.start().shift = 0.0125;
        edited.simulation().seed = kMaxSeed;
        edited.tolerances.flat = 0.003;
        RunRequest replay = academyRequest(1, 2);
        replay.simulation().shocks = {{1, 2, 3}, {-1, 0, 0.5}};
        replay.series = {"slope"};
        Project saved{.candidates = {ran("'; DROP TABLE runs; --", edited),
                                     ran("replay", replay),
                                     ran("stale", academyRequest(50, 24)),
                                     {"never run", 0, academyRequest(), nullptr}},
                      .selected = 2};
        saved.candidates[2].request.simulation().seed = 9;
        saved.revision = saveProject(m_path, saved, Overwrite::IfUnchanged);

        const Project opened = openProject(m_path);
        QCOMPARE(opened.revision, saved.revision);
        QCOMPARE(opened.selected, 2);
        QCOMPARE(opened.candidates.size(), 4U);
        QVERIFY(!opened.candidates[3].result && !opened.candidates[2].upToDate());
        for (size_t i = 0; i < 3; ++i) {
            const Candidate& before = saved.candidates[i];
            const Candidate& after = opened.candidates[i];
            QVERIFY(after.name == before.name && after.color == before.color &&
                    after.request == before.request);
            QVERIFY(after.result->request == before.result->request);
            QVERIFY(resultJson(*after.result) == resultJson(*before.result));
            QCOMPARE(chartJson(after.result->findings.back().evidence),
                     chartJson(before.result->findings.back().evidence));
        }
    }

    void theFileIsPlainSqliteWithARollbackJournal() {
        saveOne();
        SQLite::Database database(m_file.toStdString());
        QCOMPARE(database.execAndGet("PRAGMA journal_mode").getString(), "delete");
        QCOMPARE(database.execAndGet("SELECT p50 FROM statistics WHERE series = 'ust_20y' AND month = 0")
                     .getDouble(),
                 0.0443);
        QCOMPARE(database.execAndGet("SELECT count(*) FROM pragma_foreign_key_check").getInt(), 0);
    }

    void runsAreAddedUnderNamesOfTheirOwn() {
        const RunResult result = Engine().run(academyRequest(5, 12));
        addRunToProject(m_path, "a", result);
        addRunToProject(m_path, "a", result);
        const Project project = openProject(m_path);
        QCOMPARE(project.candidates.at(1).name, "a (2)");
        QCOMPARE(project.candidates.at(1).color, 1);
    }

    void aSaveNeverOverwritesSomeoneElses() {
        saveOne();
        const Project mine = openProject(m_path);
        addRunToProject(m_path, "theirs", Engine().run(academyRequest(5, 12)));
        VERIFY_REFUSED(saveProject(m_path, mine, Overwrite::IfUnchanged), ErrorCode::WouldOverwrite);
        QCOMPARE(openProject(m_path).candidates.size(), 2U);
    }

    void anotherPersonsTriggerNeverRuns() {
        saveOne();
        runSql(
            "CREATE TRIGGER kind AFTER INSERT ON criteria BEGIN UPDATE criteria SET verdict = 'pass'; END");
        const QByteArray theirs = readFileBytes(m_file);
        const RunResult result = Engine().run(academyRequest(50, 120, {"rates.tau1=12%"}));
        QVERIFY(score(result.findings).fail > 0);
        VERIFY_CONTAINS(addRunToProject(m_path, "mine", result), "the trigger \"kind\"");
        const Project project = openProject(m_path);
        QCOMPARE(score(project.candidates.at(1).result->findings).fail, score(result.findings).fail);
        QVERIFY(project.notices.empty());
        QCOMPARE(readFileBytes(m_folder->filePath("Prüfung τ.format-4.plumb")), theirs);
    }

    void nothingInAFileCanHangItsOpening() {
        for (const char* sql :
             {"DROP TABLE notices; CREATE VIEW notices AS WITH RECURSIVE n(run_id, notice) AS (SELECT 0, '' "
              "UNION ALL "
              "SELECT 0, '' FROM n) SELECT *, 0 AS rowid FROM n",
              "DROP TABLE notices; CREATE TABLE notices (run_id, notice AS (hex(zeroblob(400000000))))"}) {
            saveOne();
            runSql(sql);
            VERIFY_REFUSED(openProject(m_path), ErrorCode::CorruptFile, "notices");
        }
        saveOne();
        runSql("UPDATE pack_texts SET toml = replace(hex(zeroblob(100000)), '00', '\"a,\".') || 'z = 1'");
        VERIFY_CONTAINS(projectWarnings(openProject(m_path)), "a key has too many parts");
    }

    void aRunThatTodaysLimitsRejectDoesNotRefuseTheFile() {
        Project project{
            .candidates = {ran("fine", academyRequest(5, 12)), ran("old", academyRequest(5, 12))}};
        RunResult old = *project.candidates[1].result;
        old.request.simulation().parameters["rates.beta1"] = 7.0;
        project.candidates[1].request = old.request;
        old.request.simulation().parameters["rates.retired"] = 1.0;
        old.request.simulation().scenarios = 5'000'000;
        recordRun(project.pastRuns, "gone", "gone", old);
        saveProject(m_path, project, Overwrite::Always);
        addRunToProject(m_path, "more", Engine().run(academyRequest(5, 12)));
        const Project opened = openProject(m_path);
        QVERIFY(opened.pastRuns.at(0)->request() == old.request);
        VERIFY_CONTAINS(projectWarnings(opened), "old cannot be run again as it is (rates.beta1");
    }

    void aRunKeepsItsHistoryWhenTheBundleHasGrown() {
        // As if it were made when the bundled months ended with 2019, and the user had added a year of 9%.
        using namespace std::chrono;
        Curve high;
        high.yields.fill(0.09);
        RunRequest request = calibrationRequest("airg", "2021-12-31", 20, 12);
        request.ownHistory() = Shared(extendedHistory(std::vector(12, high), 2019y / December));
        saveProject(m_path, {.candidates = {ran("then", request)}}, Overwrite::Always);
        const Project opened = openProject(m_path);
        const History& history = opened.candidates[0].request.history();
        QVERIFY(history.last() == 2020y / December && history.curves.back() == high);
        QVERIFY(opened.candidates[0].result->bundledData.contains("market/h15-monthly.csv"));
        Engine engine;
        QVERIFY(allConfirmed(verify(opened, engine, {})));
    }

    void aRemovedCandidatesScenariosAndResultsLeaveTheFile() {
        RunRequest files = asImportedRequest(academyRequest(2, 12), {"ust_1y", "ust_20y"});
        Engine engine;
        attachResults(files, {{"Life", "own.csv", "", makeNumberedValues({1, 2}, {123456, 654321})}}, engine,
                      {});
        addRunToProject(m_path, "ours", engine.run(academyRequest(5, 12)));
        addRunToProject(m_path, "theirs", engine.run(files));
        QVERIFY(readFileBytes(m_file).contains("654321"));

        Project project = openProject(m_path);
        project.record.decisions.push_back(
            {project.pastRuns.at(1), "own", "it", Ruling::Rejected, "It is too narrow.", "Reviewer"});
        project.candidates.pop_back();
        project.selected = 0;
        for (int save = 0; save < 2; ++save) {
            saveProject(m_path, project, Overwrite::IfUnchanged);
            project = openProject(m_path);
        }
        QVERIFY(!readFileBytes(m_file).contains("654321"));
        QCOMPARE(
            SQLite::Database(m_file.toStdString()).execAndGet("SELECT count(*) FROM import_series").getInt(),
            0);
        QCOMPARE(project.record.decisions.at(0).note, "It is too narrow.");
        QCOMPARE(project.pastRuns.at(1)->inputs.imported().source, "theirs.csv");
        VERIFY_REFUSED(engine.run(project.pastRuns.at(1)->request()), ErrorCode::NoResult, "theirs.csv");
        QVERIFY(allConfirmed(verify(project, engine, {})));
    }

    void aTextFileIsLeftAlone() {
        writeFile(m_file, "Date,1 Yr\n");
        verifyRefusedAndUntouched(Refusal(ErrorCode::UnsupportedFormat, ".plumb"));
    }

    void anotherProgramsDatabaseIsLeftAlone() {
        runSql("PRAGMA journal_mode = WAL; CREATE TABLE policies (id)");
        verifyRefusedAndUntouched(Refusal(ErrorCode::UnsupportedFormat, ".plumb"));
    }

    void aNewerFormatIsLeftAlone() {
        saveOne();
        runSql("PRAGMA user_version = 99");
        verifyRefusedAndUntouched(Refusal(ErrorCode::UnsupportedFormat, "format 99"));
    }

    void aTruncatedFileIsLeftAlone() {
        saveOne();
        QVERIFY(QFile::resize(m_file, QFileInfo(m_file).size() / 2));
        verifyRefusedAndUntouched(Refusal(ErrorCode::CorruptFile));
    }

    void tamperedRowsAreReportedAsDamage() {
        for (const char* sql :
             {"DELETE FROM statistics WHERE month = 7", "DELETE FROM curves WHERE tenor = '5Y'",
              "UPDATE requests SET months = -1", "UPDATE criteria SET evidence = '{'",
              "UPDATE criteria SET verdict = 'maybe'",
              "UPDATE parameters SET value = 'seven' WHERE key = 'rates.tau1'",
              "DELETE FROM correlations WHERE rowid = 3",
              "UPDATE run_parameters SET value = 'x' WHERE key = 'rates.beta1'",
              "DELETE FROM parameters WHERE key = 'rates.bounds'", "DELETE FROM runs", "DROP TABLE shapes"}) {
            saveOne();
            runSql(sql);
            const std::optional<InputError> error = thrownBy([&] { openProject(m_path); });
            QVERIFY2(error && error->code() == ErrorCode::CorruptFile, sql);
        }
    }
};

QTEST_GUILESS_MAIN(ProjectTest)
#include "project_test.moc"
