#include "core/files/text_file.h"
#include "core/io/results/chart_json.h"
#include "core/io/results/result_json.h"
#include "core/project/alterations.h"
#include "core/report/verification.h"
#include "core/run/engine.h"
#include "core/run/releases.h"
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

    void verifyRefusedAndUntouched(const QString& message) {
        const QByteArray before = bytesOf(m_file);
        VERIFY_SAYS(refusal([&] { openProject(m_path); }), message);
        VERIFY_SAYS(refusal([&] { saveOne(); }), message);
        VERIFY_SAYS(refusal([&] { addRun(m_path, "more", Engine().run(academyRequest(1, 1))); }), message);
        QCOMPARE(bytesOf(m_file), before);
        QCOMPARE(QDir(m_folder->path()).entryList(QDir::Files).size(), 1);
    }

private slots:
    void init() {
        m_file = m_folder.emplace().filePath("Prüfung τ.plumb");
        m_path = pathFromUtf8(m_file.toStdString());
    }

    void everythingComesBack() {
        RunRequest edited = requestOf("airg", "1958-03", 7, 36, {"rates.tau3=2%"});
        edited.simulation.start.shift = 0.0125;
        edited.simulation.seed = kHighestSeed;
        edited.tolerances.flat = 0.003;
        RunRequest replay = academyRequest(1, 2);
        replay.simulation.shocks = {{1, 2, 3}, {-1, 0, 0.5}};
        replay.series = {"slope"};
        Project saved{.candidates = {ran("'; DROP TABLE runs; --", edited),
                                     ran("replay", replay),
                                     ran("stale", academyRequest(50, 24)),
                                     {"never run", 0, academyRequest(), nullptr}},
                      .selected = 2};
        saved.candidates[2].request.simulation.seed = 9;
        saved.revision = saveProject(m_path, saved, Overwrite::IfUnchanged);

        const Project opened = openProject(m_path);
        QCOMPARE(opened.revision, saved.revision);
        QCOMPARE(opened.selected, 2);
        QCOMPARE(opened.candidates.size(), 4U);
        QVERIFY(!opened.candidates[3].result && !opened.candidates[2].upToDate());
        for (size_t i = 0; i < 3; ++i) {
            const Candidate& before = saved.candidates[i];
            const Candidate& after = opened.candidates[i];
            QVERIFY(after.name == before.name && after.colour == before.colour &&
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
        addRun(m_path, "a", result);
        addRun(m_path, "a", result);
        const Project project = openProject(m_path);
        QCOMPARE(project.candidates.at(1).name, "a (2)");
        QCOMPARE(project.candidates.at(1).colour, 1);
    }

    void aSaveNeverOverwritesSomeoneElses() {
        saveOne();
        const Project mine = openProject(m_path);
        addRun(m_path, "theirs", Engine().run(academyRequest(5, 12)));
        VERIFY_SAYS(refusal([&] { saveProject(m_path, mine, Overwrite::IfUnchanged); }),
                    "someone else has saved");
        QCOMPARE(openProject(m_path).candidates.size(), 2U);
    }

    void anotherPersonsTriggerNeverRuns() {
        saveOne();
        runSql(
            "CREATE TRIGGER kind AFTER INSERT ON criteria BEGIN UPDATE criteria SET verdict = 'pass'; END");
        const QByteArray theirs = bytesOf(m_file);
        const RunResult result = Engine().run(academyRequest(50, 120, {"rates.tau1=12%"}));
        QVERIFY(score(result.findings).fail > 0);
        VERIFY_SAYS(addRun(m_path, "mine", result), "the trigger \"kind\"");
        const Project project = openProject(m_path);
        QCOMPARE(score(project.candidates.at(1).result->findings).fail, score(result.findings).fail);
        QVERIFY(project.notices.empty());
        QCOMPARE(bytesOf(m_folder->filePath("Prüfung τ.format-3.plumb")), theirs);
    }

    void nothingInAFileCanHangItsOpening() {
        for (const char* sql :
             {"DROP TABLE notices; CREATE VIEW notices AS WITH RECURSIVE n(run_id, notice) AS (SELECT 0, '' "
              "UNION ALL "
              "SELECT 0, '' FROM n) SELECT *, 0 AS rowid FROM n",
              "DROP TABLE notices; CREATE TABLE notices (run_id, notice AS (hex(zeroblob(400000000))))"}) {
            saveOne();
            runSql(sql);
            VERIFY_SAYS(refusal([&] { openProject(m_path); }), "table notices");
        }
        saveOne();
        runSql("UPDATE pack_texts SET toml = replace(hex(zeroblob(100000)), '00', '\"a,\".') || 'z = 1'");
        VERIFY_SAYS(cautionsOf(openProject(m_path)), "a key has too many parts");
    }

    void aRunThatTodaysLimitsRejectDoesNotRefuseTheFile() {
        Project project{
            .candidates = {ran("fine", academyRequest(5, 12)), ran("old", academyRequest(5, 12))}};
        RunResult old = *project.candidates[1].result;
        old.request.simulation.parameters["rates.beta1"] = 7.0;
        project.candidates[1].request = old.request;
        old.request.simulation.parameters["rates.retired"] = 1.0;
        old.request.simulation.scenarios = 5'000'000;
        noteRun(project.pastRuns, "gone", "gone", old);
        saveProject(m_path, project, Overwrite::Always);
        addRun(m_path, "more", Engine().run(academyRequest(5, 12)));
        const Project opened = openProject(m_path);
        QVERIFY(opened.pastRuns.at(0)->request() == old.request);
        VERIFY_SAYS(cautionsOf(opened), "old cannot be run again as it is (rates.beta1");
    }

    void aRunKeepsItsHistoryWhenTheBundleHasGrown() {
        // As if it were made when the bundled months ended with 2019, and the user had added a year of 9%.
        using namespace std::chrono;
        Curve high;
        high.yields.fill(0.09);
        RunRequest request = requestOf("airg", "2021-12-31", 20, 12);
        request.simulation.ownHistory = Shared(extendedHistory(std::vector(12, high), 2019y / December));
        saveProject(m_path, {.candidates = {ran("then", request)}}, Overwrite::Always);
        const Project opened = openProject(m_path);
        const History& history = opened.candidates[0].request.simulation.history();
        QVERIFY(history.last() == 2020y / December && history.curves.back() == high);
        QVERIFY(opened.candidates[0].result->bundledData.contains("market/h15-monthly.csv"));
        Engine engine;
        QVERIFY(allConfirmed(verify(opened, engine, {})));
    }

    void aRecordOfRelease01OpensWholeAndSurvivesASave() {
        QVERIFY(QFile::copy(FIXTURES "/format-1-record.plumb", m_file));
        const QByteArray original = bytesOf(m_file);
        for (const bool saved : {false, true}) {
            const Project project = openProject(m_path);
            const Candidate& first = project.candidates.at(0);
            QVERIFY(first.upToDate() && first.result->picked.size() == 20);
            QCOMPARE(formatMonth(first.request.simulation.history().last()), "2022-12");
            QCOMPARE(project.candidates.at(1).request.imported->source, "vendor.csv");
            QCOMPARE(project.candidates.at(2).request.imported->source, "copy.csv");
            QCOMPARE(project.pastRuns.size(), 4U);
            QCOMPARE(project.record.decisions.at(0).run->inputs.simulation.seed, 5);
            const CandidateState present{first.key, first.request, first.result.get()};
            QVERIFY(
                decisionStatusOf(project.record, present, findingOf(first.result->findings, "T3.inversions"))
                    .justifies());
            QCOMPARE(project.record.chosen.rationale, "It is the prescribed form.");
            QCOMPARE(whyOutdated(project.record.chosen, present), "");
            Engine engine;
            QVERIFY(allConfirmed(verify(project, engine, {})));
            QCOMPARE(projectFormatOf(m_path), saved ? 3 : 1);
            saveProject(m_path, project, Overwrite::IfUnchanged);
        }
        QCOMPARE(bytesOf(m_folder->filePath("Prüfung τ.format-1.plumb")), original);
    }

    void aTextFileIsLeftAlone() {
        writeFile(m_file, "Date,1 Yr\n");
        verifyRefusedAndUntouched("not a Plumbline project");
    }

    void anotherProgramsDatabaseIsLeftAlone() {
        runSql("PRAGMA journal_mode = WAL; CREATE TABLE policies (id)");
        verifyRefusedAndUntouched("not a Plumbline project");
    }

    void aNewerFormatIsLeftAlone() {
        saveOne();
        runSql("PRAGMA user_version = 99");
        verifyRefusedAndUntouched("format 99");
    }

    void aTruncatedFileIsLeftAlone() {
        saveOne();
        QVERIFY(QFile::resize(m_file, QFileInfo(m_file).size() / 2));
        verifyRefusedAndUntouched("damaged or cut off");
    }

    void tamperedRowsAreReportedAsDamage() {
        for (const char* sql : {"DELETE FROM statistics WHERE month = 7",
                                "DELETE FROM curves WHERE tenor = '5Y'", "UPDATE requests SET months = -1",
                                "UPDATE criteria SET evidence = '{'", "UPDATE criteria SET verdict = 'maybe'",
                                "UPDATE parameters SET value = 'seven' WHERE key = 'rates.tau1'",
                                "DELETE FROM correlations WHERE rowid = 3",
                                "UPDATE run_parameters SET value = 'x' WHERE key = 'rates.beta1'",
                                "DELETE FROM runs", "DROP TABLE shapes"}) {
            saveOne();
            runSql(sql);
            VERIFY_SAYS(refusal([&] { openProject(m_path); }) + sql, "damaged");
        }
    }

    void everyFormatStillOpensAndReproduces_data() {
        QTest::addColumn<QString>("fixture");
        for (const char* fixture : {"format-1", "format-1-three-factor", "format-1-record",
                                    "format-1-low-rates", "format-2", "format-3"})
            QTest::newRow(fixture) << QString(FIXTURES "/%1.plumb").arg(fixture);
    }

    // Each fixture was written by the release of its format. Every later one must remake its scenarios.
    void everyFormatStillOpensAndReproduces() {
        QFETCH(QString, fixture);
        QVERIFY(QFile::copy(fixture, m_file));
        const Project project = openProject(m_path);
        QVERIFY(project.candidates.size() >= 2);
        for (const Candidate& candidate : project.candidates) {
            QVERIFY(candidate.upToDate());
            const RunResult again =
                Engine().run(underRules(candidate.request, rulesOf(candidate.result->version)));
            QCOMPARE(again.fingerprint, candidate.result->fingerprint);
            for (const SeriesStatistics& stored : candidate.result->statistics)
                QCOMPARE(again.find(stored.id)->byMonth.at(12).figures, stored.byMonth.at(12).figures);
        }
        addRun(m_path, "more", Engine().run(academyRequest(5, 12)));
        const Project saved = openProject(m_path);
        for (size_t i = 0; i < project.candidates.size(); ++i)
            QVERIFY(resultJson(*saved.candidates.at(i).result) == resultJson(*project.candidates[i].result));
        Engine engine;
        QVERIFY(allConfirmed(verify(saved, engine, {})));
    }
};

QTEST_GUILESS_MAIN(ProjectTest)
#include "project_test.moc"
