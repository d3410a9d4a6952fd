#include "core/io/result_json.h"
#include "core/project/migration.h"
#include "core/project/project.h"
#include "core/project/schema.h"
#include "core/report/verification.h"
#include "core/run/engine.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"

#include <QTemporaryDir>
#include <SQLiteCpp/SQLiteCpp.h>
#include <sqlite3.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <random>

using namespace plumb;

namespace {

// SQLite lets its system calls be replaced, so a fault can strike at an exact write.
struct Fault {
    enum Kind { Count, Kill, DiskFull } kind = Count;
    int at = 0;
    int calls = 0;
} fault;

bool strikes() {
    return ++fault.calls >= fault.at && fault.kind != Fault::Count;
}

ssize_t faultyWrite(int file, const void* bytes, size_t count, off_t offset) {
    if (!strikes())
        return pwrite(file, bytes, count, offset);
    if (fault.kind == Fault::Kill && pwrite(file, bytes, count / 2, offset) >= 0)
        kill(getpid(), SIGKILL);
    errno = ENOSPC;
    return -1;
}

// Deleting the journal is the commit. The writer dies just before it, or just after.
int faultyUnlink(const char* path) {
    if (strikes() && fault.kind == Fault::Kill)
        kill(getpid(), SIGKILL);
    const int outcome = unlink(path);
    if (strikes() && fault.kind == Fault::Kill)
        kill(getpid(), SIGKILL);
    return outcome;
}

Project projectWith(const std::string& name, int months) {
    RunRequest request = academyRequest(64, months);
    request.series = {"ust_1y", "ust_20y"};
    Project project;
    Candidate& candidate = project.candidates.emplace_back(newCandidate({}, name, request));
    candidate.result = std::make_shared<const RunResult>(Engine().run(request));
    project.record.decisions.push_back({noteRun(project.history, candidate.key, name, *candidate.result),
                                        "academy-2008", "any", Ruling::Accepted, name});
    return project;
}

} // namespace

class FaultsTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;
    QString m_file = m_folder.filePath("study.plumb");
    std::filesystem::path m_path = m_file.toStdString();
    Project m_old = projectWith("old", 12);
    Project m_new = projectWith("new", 60);
    QByteArray m_oldBytes;
    int m_calls = 0;

    /// "old" or "new" if the file holds that state from its first table to its last.
    std::string wholeState() const {
        const Project read = openProject(m_path);
        const Candidate& found = read.candidates.at(0);
        const Candidate& saved = (found.name == "old" ? m_old : m_new).candidates[0];
        const bool whole = read.candidates.size() == 1 && found.request == saved.request &&
                           resultJson(*found.result) == resultJson(*saved.result) &&
                           read.record.decisions.at(0).note == found.name;
        return whole ? found.name : "mixed";
    }

private slots:
    void initTestCase() {
        sqlite3_vfs* const system = sqlite3_vfs_find(nullptr);
        for (const char* name : {"pwrite", "pwrite64"})
            system->xSetSystemCall(system, name, reinterpret_cast<sqlite3_syscall_ptr>(faultyWrite));
        system->xSetSystemCall(system, "unlink", reinterpret_cast<sqlite3_syscall_ptr>(faultyUnlink));
        saveProject(m_path, m_old, Overwrite::Always);
        m_oldBytes = bytesOf(m_file);
        fault = {};
        saveProject(m_path, m_new, Overwrite::Always);
        m_calls = fault.calls;
        QVERIFY(m_calls > 100);
    }

    void init() {
        fault = {};
        writeFile(m_file, m_oldBytes);
    }

    void aWriterKilledAtAnyOf200MomentsLeavesOneWholeState() {
        std::mt19937 random(2008);
        std::map<std::string, int> outcomes;
        for (int trial = 0; trial < 200; ++trial) {
            init();
            const int moment =
                trial < 2 ? m_calls - trial : std::uniform_int_distribution(1, m_calls)(random);
            const pid_t writer = fork();
            if (writer == 0) {
                fault = {Fault::Kill, moment};
                saveProject(m_path, m_new, Overwrite::Always);
                _exit(0);
            }
            int status = 0;
            waitpid(writer, &status, 0);
            QVERIFY(WIFSIGNALED(status));
            ++outcomes[wholeState()];
            QFile::remove(m_file + "-journal");
        }
        QVERIFY(outcomes["old"] > 0 && outcomes["new"] > 0);
        QCOMPARE(outcomes["old"] + outcomes["new"], 200);
    }

    void aFullDiskLeavesTheOldState() {
        for (int moment = 1; moment < m_calls - 2; moment += 11) {
            init();
            fault = {Fault::DiskFull, moment};
            VERIFY_SAYS(refusal([&] { saveProject(m_path, m_new, Overwrite::Always); }), "the disk is full");
            fault = {};
            QCOMPARE(wholeState(), "old");
        }
    }

    void ofTwoWritersOneWinsAndTheOtherIsTold() {
        for (int trial = 0; trial < 10; ++trial) {
            init();
            std::array projects{m_old, m_new};
            std::array<pid_t, 2> writers{};
            projects[0].revision = projects[1].revision = openProject(m_path).revision;
            for (size_t i = 0; i < 2; ++i)
                if ((writers.at(i) = fork()) == 0)
                    _exit(refusal([&] {
                              saveProject(m_path, projects.at(i), Overwrite::IfUnchanged);
                          }).contains("someone else")
                              ? 1
                              : 0);
            std::array<int, 2> told{};
            for (size_t i = 0; i < 2; ++i)
                waitpid(writers.at(i), &told.at(i), 0);
            QCOMPARE(WEXITSTATUS(told[0]) + WEXITSTATUS(told[1]), 1);
            QCOMPARE(wholeState(), told[0] == 0 ? "old" : "new");
        }
    }

    void aReadOnlyFileOpensAndIsNeverWritten() {
        QFile::setPermissions(m_file, QFile::ReadOwner);
        QCOMPARE(wholeState(), "old");
        VERIFY_SAYS(refusal([&] { saveProject(m_path, m_new, Overwrite::Always); }), "read-only");
        QCOMPARE(bytesOf(m_file), m_oldBytes);
        QFile::setPermissions(m_file, QFile::ReadOwner | QFile::WriteOwner);
    }

    void aFileCutOffAnywhereIsRefusedUntouched() {
        for (qsizetype size = 1; size < m_oldBytes.size(); size += 4093) {
            writeFile(m_file, m_oldBytes.left(size));
            VERIFY_SAYS(refusal([&] { openProject(m_path); }), "left as it is");
            VERIFY_SAYS(refusal([&] { addRun(m_path, "more", *m_new.candidates[0].result); }),
                        "left as it is");
            QCOMPARE(bytesOf(m_file), m_oldBytes.left(size));
        }
    }

    void anOlderFormatIsReadFromACopyAndBackedUpBeforeItIsWritten() {
        const std::array steps{kMigrations[0], "ALTER TABLE candidates ADD COLUMN added DEFAULT 7",
                               "UPDATE candidates SET added = added + 1"};
        SQLite::Database file(m_path.string(), SQLite::OPEN_READWRITE);
        QCOMPARE(migratedCopy(file, steps)->execAndGet("SELECT added FROM candidates").getInt(), 8);
        QCOMPARE(bytesOf(m_file), m_oldBytes);

        file.exec("BEGIN IMMEDIATE");
        QVERIFY_THROWS_EXCEPTION(SQLite::Exception,
                                 migrateInPlace(file, m_path, std::array{steps[0], steps[1], "no such SQL"}));
        file.exec("ROLLBACK");
        QCOMPARE(bytesOf(m_file), m_oldBytes);

        file.exec("BEGIN IMMEDIATE");
        migrateInPlace(file, m_path, steps);
        file.exec("COMMIT");
        QCOMPARE(file.execAndGet("PRAGMA user_version").getInt(), 4);
        QCOMPARE(openProject(m_path.parent_path() / "study.format-2.plumb").candidates[0].name, "old");
    }

    void verifyNamesAChangedFigure_data() {
        QTest::addColumn<QString>("change");
        QTest::addColumn<QString>("named");
        QTest::newRow("statistic")
            << "UPDATE statistics SET p95 = p95 * 1.000001 WHERE series = 'ust_20y' AND month = 7"
            << "ust_20y, month 7, p95: stored";
        QTest::newRow("value") << "UPDATE criteria SET value = 0.5 WHERE id = 'long.p5.1y'"
                               << "long.p5.1y, value: stored 0.5";
        QTest::newRow("verdict") << "UPDATE criteria SET verdict = 'review' WHERE id = 'long.p5.1y'"
                                 << "long.p5.1y, verdict: stored review";
        QTest::newRow("deleted") << "DELETE FROM criteria WHERE id = 'long.p5.1y'"
                                 << "stored nothing";
        QTest::newRow("input") << "UPDATE parameters SET value = 0.04 WHERE key = 'rates.tau1'"
                               << "parameter rates.tau1";
        QTest::newRow("seed") << "UPDATE requests SET seed = 2"
                              << "fingerprint";
    }

    void verifyNamesAChangedFigure() {
        QFETCH(QString, change);
        QFETCH(QString, named);
        Engine engine;
        QVERIFY(allConfirmed(verify(openProject(m_path), engine, {})));
        QVERIFY(SQLite::Database(m_path.string(), SQLite::OPEN_READWRITE).exec(change.toStdString()) > 0);
        const std::vector<Verification> runs = verify(openProject(m_path), engine, {});
        QVERIFY(!allConfirmed(runs));
        VERIFY_SAYS(verificationText(runs), named);
    }
};

QTEST_GUILESS_MAIN(FaultsTest)
#include "faults_test.moc"
