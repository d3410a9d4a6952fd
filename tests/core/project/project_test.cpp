#include "core/io/exhibit_json.h"
#include "core/io/result_json.h"
#include "core/project/project.h"
#include "core/report/verification.h"
#include "core/run/engine.h"
#include "core/text/text_file.h"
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
            QCOMPARE(exhibitJson(after.result->findings.back().evidence),
                     exhibitJson(before.result->findings.back().evidence));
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

    void aSaveThatFailsLateLeavesTheOldState() {
        saveOne();
        runSql("CREATE TRIGGER trip BEFORE INSERT ON candidates BEGIN SELECT RAISE(FAIL, 'tripped'); END");
        const QByteArray before = bytesOf(m_file);
        VERIFY_SAYS(refusal([&] { saveOne(); }), "tripped");
        QCOMPARE(bytesOf(m_file), before);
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
        for (const char* sql :
             {"DELETE FROM statistics WHERE month = 7", "DELETE FROM curves WHERE tenor = '5Y'",
              "UPDATE requests SET months = -1", "UPDATE criteria SET evidence = '{'",
              "UPDATE criteria SET verdict = 'maybe'",
              "UPDATE parameters SET value = 7 WHERE key = 'rates.tau1'",
              "DELETE FROM correlations WHERE rowid = 3", "DELETE FROM runs", "DROP TABLE shapes"}) {
            saveOne();
            runSql(sql);
            VERIFY_SAYS(refusal([&] { openProject(m_path); }) + sql, "damaged");
        }
    }

    void everyFormatStillOpensAndReproduces_data() {
        QTest::addColumn<QString>("fixture");
        for (const char* fixture : {"format-1", "format-1-three-factor", "format-2"})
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
            const RunResult again = Engine().run(candidate.request);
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
