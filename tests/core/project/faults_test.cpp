#include "core/io/results/result_json.h"
#include "core/project/project.h"
#include "core/run/engine.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"

#include <QDir>
#include <QTemporaryDir>
#include <SQLiteCpp/SQLiteCpp.h>
#include <sqlite3.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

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

Project projectWith(const std::string& name, int months) {
    RunRequest request = academyRequest(64, months);
    request.series = {"ust_1y", "ust_20y"};
    Project project;
    Candidate& candidate = project.candidates.emplace_back(newCandidate({}, name, request));
    candidate.result = std::make_shared<const RunResult>(Engine().run(request));
    project.record.decisions.push_back({noteRun(project.pastRuns, candidate.key, name, *candidate.result),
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

    bool killedWhileSaving(int moment) const {
        const pid_t writer = fork();
        if (writer == 0) {
            fault = {Fault::Kill, moment};
            saveProject(m_path, m_new, Overwrite::Always);
            _exit(0);
        }
        int status = 0;
        waitpid(writer, &status, 0);
        return WIFSIGNALED(status);
    }

private slots:
    void initTestCase() {
        sqlite3_vfs* const system = sqlite3_vfs_find(nullptr);
        for (const char* name : {"pwrite", "pwrite64"})
            system->xSetSystemCall(system, name, reinterpret_cast<sqlite3_syscall_ptr>(faultyWrite));
        saveProject(m_path, m_old, Overwrite::Always);
        m_oldBytes = bytesOf(m_file);
        fault = {};
        saveProject(m_path, m_new, Overwrite::Always);
        m_calls = fault.calls;
        QVERIFY(m_calls > 30);
    }

    void init() {
        fault = {};
        writeFile(m_file, m_oldBytes);
    }

    void aWriterKilledAtAnyWriteLeavesTheFileAloneWhole() {
        for (int moment = 1; moment <= m_calls; ++moment) {
            QVERIFY(killedWhileSaving(moment));
            QCOMPARE(bytesOf(m_file), m_oldBytes);
        }
        saveProject(m_path, m_new, Overwrite::Always);
        QCOMPARE(wholeState(), "new");
        QCOMPARE(QDir(m_folder.path()).entryList(QDir::Files), QStringList{"study.plumb"});
    }

    void aKilledFirstSaveDoesNotBlockTheName() {
        for (const int moment : {1, m_calls / 2, m_calls}) {
            QVERIFY(QFile::remove(m_file) && killedWhileSaving(moment));
            QVERIFY(!QFile::exists(m_file));
            saveProject(m_path, m_new, Overwrite::IfUnchanged);
            QCOMPARE(wholeState(), "new");
        }
        // Release 0.1 wrote the first page last.
        writeFile(m_file, QByteArray(8192, 0));
        writeFile(m_file + "-journal", QByteArray(512, 1));
        saveProject(m_path, m_new, Overwrite::IfUnchanged);
        QCOMPARE(wholeState(), "new");
    }

    void aReadersOpenTransactionDoesNotHoldUpASave() {
        SQLite::Database reader(m_path.string());
        reader.exec("BEGIN");
        QCOMPARE(reader.execAndGet("SELECT name FROM candidates").getString(), "old");
        saveProject(m_path, m_new, Overwrite::Always);
        QCOMPARE(wholeState(), "new");
    }

    void aSaveKeepsALinkAndThePermissions() {
        const std::filesystem::path link = m_path.parent_path() / "link.plumb";
        std::filesystem::create_symlink(m_path, link);
        QFile::setPermissions(m_file, QFile::ReadOwner | QFile::WriteOwner | QFile::WriteGroup);
        saveProject(link, m_new, Overwrite::Always);
        QVERIFY(std::filesystem::is_symlink(link) && std::filesystem::remove(link));
        QCOMPARE(wholeState(), "new");
        QVERIFY(QFile::permissions(m_file).testFlag(QFile::WriteGroup));
    }

    void aFullDiskLeavesTheOldState() {
        for (int moment = 1; moment <= m_calls; moment += 5) {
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
};

QTEST_GUILESS_MAIN(FaultsTest)
#include "faults_test.moc"
