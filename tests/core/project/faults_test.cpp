#include "core/io/results/result_json.h"
#include "core/project/project.h"
#include "core/run/engine.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"

#include <QDir>
#include <QProcess>
#include <QTemporaryDir>
#include <SQLiteCpp/SQLiteCpp.h>
#include <sqlite3.h>

#include <cstdlib>

#ifdef _WIN32
#include <windows.h>
#else
#include <csignal>
#include <sys/stat.h>
#include <unistd.h>
#endif

using namespace plumb;

namespace {

// SQLite lets its system calls be replaced, so a fault can strike at an exact write.
struct Fault {
    enum Kind { Count, Kill, Interrupt, DiskFull } kind = Count;
    int at = 0;
    int calls = 0;
} fault;

bool strikes() {
    return ++fault.calls >= fault.at && fault.kind != Fault::Count;
}

constexpr int kKilled = 9;

#ifdef _WIN32
BOOL WINAPI faultyWrite(HANDLE file, const void* bytes, DWORD count, DWORD* written, OVERLAPPED* offset) {
    if (!strikes())
        return WriteFile(file, bytes, count, written, offset);
    if (fault.kind == Fault::Kill && WriteFile(file, bytes, count / 2, written, offset) != 0)
        TerminateProcess(GetCurrentProcess(), kKilled);
    SetLastError(ERROR_DISK_FULL);
    return FALSE;
}
#else
ssize_t faultyWrite(int file, const void* bytes, size_t count, off_t offset) {
    if (!strikes())
        return pwrite(file, bytes, count, offset);
    if (fault.kind == Fault::Interrupt && std::raise(SIGTERM) == 0)
        return pwrite(file, bytes, count, offset);
    if (fault.kind == Fault::Kill && pwrite(file, bytes, count / 2, offset) >= 0)
        std::_Exit(kKilled);
    errno = ENOSPC;
    return -1;
}
#endif

void replaceWrites() {
    sqlite3_vfs* const system = sqlite3_vfs_find(nullptr);
    for (const char* name : {"pwrite", "pwrite64", "WriteFile"})
        system->xSetSystemCall(system, name, reinterpret_cast<sqlite3_syscall_ptr>(faultyWrite));
}

Project projectWith(const std::string& name) {
    RunRequest request = academyRequest(64, name == "old" ? 12 : 60);
    request.series = {"ust_1y", "ust_20y"};
    Project project;
    Candidate& candidate = project.candidates.emplace_back(newCandidate({}, name, request));
    candidate.result = std::make_shared<const RunResult>(Engine().run(request));
    project.record.decisions.push_back({recordRun(project.pastRuns, candidate.key, name, *candidate.result),
                                        "academy-2008", "any", Ruling::Accepted, name});
    return project;
}

/// This program as another writer. It saves a state to a file once its input ends, and is either killed or
/// interrupted at a write, or 1 if the file is no longer at a revision.
int writeAsAnother(const QStringList& arguments) {
    Project project = projectWith(arguments.at(3).toStdString());
    const bool killed = arguments.at(1) != "from-revision";
    if (killed)
        fault = {arguments.at(1) == "killed-at" ? Fault::Kill : Fault::Interrupt, arguments.at(2).toInt()};
    else
        project.revision = arguments.at(2).toStdString();
    replaceWrites();
    std::fputs("ready", stdout);
    std::fflush(stdout);
    std::getchar();
    const std::optional<InputError> error = thrownBy([&] {
        saveProject(arguments.at(4).toStdString(), project,
                    killed ? Overwrite::Always : Overwrite::IfUnchanged);
    });
    return error && error->code() == ErrorCode::WouldOverwrite ? 1 : 0;
}

} // namespace

class FaultsTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;
    QString m_file = m_folder.filePath("study.plumb");
    std::filesystem::path m_path = m_file.toStdString();
    Project m_old = projectWith("old");
    Project m_new = projectWith("new");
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
        QProcess writer;
        writer.start(QCoreApplication::applicationFilePath(),
                     {"killed-at", QString::number(moment), "new", m_file});
        writer.closeWriteChannel();
        return writer.waitForFinished() && writer.exitCode() == kKilled;
    }

private slots:
    void initTestCase() {
        replaceWrites();
        saveProject(m_path, m_old, Overwrite::Always);
        m_oldBytes = readFileBytes(m_file);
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
            QCOMPARE(readFileBytes(m_file), m_oldBytes);
        }
        saveProject(m_path, m_new, Overwrite::Always);
        QCOMPARE(wholeState(), "new");
        QCOMPARE(QDir(m_folder.path()).entryList(QDir::AllEntries | QDir::NoDotAndDotDot),
                 QStringList{"study.plumb"});
    }

    void anInterruptedSaveLeavesOnlyTheOldFile() {
#ifdef _WIN32
        QSKIP("Windows has no signals.");
#endif
        QProcess writer;
        writer.start(QCoreApplication::applicationFilePath(), {"interrupted-at", "3", "new", m_file});
        writer.closeWriteChannel();
        QVERIFY(writer.waitForFinished() && writer.exitStatus() == QProcess::CrashExit);
        QCOMPARE(readFileBytes(m_file), m_oldBytes);
        QCOMPARE(QDir(m_folder.path()).entryList(QDir::AllEntries | QDir::NoDotAndDotDot),
                 QStringList{"study.plumb"});
    }

    void noOtherUserCanReachADraft() {
#ifdef _WIN32
        QSKIP("Windows has access lists in place of these permissions.");
#endif
        QVERIFY(killedWhileSaving(1));
        const QFileInfoList drafts = QDir(m_folder.path()).entryInfoList({"*.part"});
        QCOMPARE(drafts.size(), 1);
        QCOMPARE(std::filesystem::status(drafts[0].filesystemFilePath()).permissions(),
                 std::filesystem::perms::owner_all);
    }

    void aSaveAndItsBackupKeepTheOwnerTheGroupAndTheMode() {
#ifdef _WIN32
        QSKIP("Windows has access lists in place of these permissions.");
#else
        const QTemporaryDir folder;
        const std::string file =
            writeFile(folder.filePath("p.plumb"), readFileBytes(FIXTURES "/format-1.plumb")).toStdString();
        if (chown(file.c_str(), 1234, 5678) != 0)
            QSKIP("Only root can give a file away.");
        QCOMPARE(chmod(file.c_str(), 0640), 0);
        saveProject(file, m_new, Overwrite::Always);
        for (const char* name : {"p.plumb", "p.format-1.plumb"}) {
            struct stat facts {};
            QCOMPARE(stat(qPrintable(folder.filePath(name)), &facts), 0);
            QCOMPARE(facts.st_uid, 1234U);
            QCOMPARE(facts.st_gid, 5678U);
            QCOMPARE(facts.st_mode & 0777U, 0640U);
        }
#endif
    }

    void theBackupBeforeAMigrationHoldsAWriteAheadLog() {
#ifdef _WIN32
        QSKIP("Windows replaces no file that another program has open.");
#endif
        const QTemporaryDir folder;
        const QString file = writeFile(folder.filePath("p.plumb"), readFileBytes(FIXTURES "/format-1.plumb"));
        SQLite::Database other(file.toStdString(), SQLite::OPEN_READWRITE);
        other.exec("PRAGMA journal_mode = WAL; CREATE TABLE mine (note); INSERT INTO mine VALUES ('kept')");
        QVERIFY(!readFileBytes(file).contains("TABLE mine"));
        saveProject(file.toStdString(), m_new, Overwrite::Always);
        SQLite::Database backup(folder.filePath("p.format-1.plumb").toStdString(), SQLite::OPEN_READWRITE);
        QCOMPARE(backup.execAndGet("SELECT note FROM mine").getString(), "kept");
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

    void aReadersOpenTransactionHoldsUpASaveOnlyOnWindows() {
        std::optional<SQLite::Database> reader(m_path.string());
        reader->exec("BEGIN");
        QCOMPARE(reader->execAndGet("SELECT name FROM candidates").getString(), "old");
#ifdef _WIN32
        VERIFY_REFUSED(saveProject(m_path, m_new, Overwrite::Always), ErrorCode::FileInUse);
        QCOMPARE(readFileBytes(m_file), m_oldBytes);
        reader.reset();
#endif
        saveProject(m_path, m_new, Overwrite::Always);
        QCOMPARE(wholeState(), "new");
    }

    void aSaveKeepsALinkAndThePermissions() {
#ifdef _WIN32
        QSKIP("Windows has no group permissions, and MinGW makes no links.");
#endif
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
            VERIFY_REFUSED(saveProject(m_path, m_new, Overwrite::Always), ErrorCode::WriteFailed);
            fault = {};
            QCOMPARE(wholeState(), "old");
        }
    }

    void ofTwoWritersOneWinsAndTheOtherIsTold() {
        for (int trial = 0; trial < 10; ++trial) {
            init();
            const QString revision = asText(openProject(m_path).revision);
            std::array<QProcess, 2> writers;
            for (size_t i = 0; i < 2; ++i)
                writers.at(i).start(QCoreApplication::applicationFilePath(),
                                    {"from-revision", revision, i == 0 ? "old" : "new", m_file});
            for (QProcess& writer : writers)
                QVERIFY(writer.bytesAvailable() > 0 || writer.waitForReadyRead());
            for (QProcess& writer : writers)
                writer.closeWriteChannel();
            for (QProcess& writer : writers)
                writer.waitForFinished();
            QCOMPARE(writers[0].exitCode() + writers[1].exitCode(), 1);
            QCOMPARE(wholeState(), writers[0].exitCode() == 0 ? "old" : "new");
        }
    }

    void aReadOnlyFileOpensAndIsNeverWritten() {
        QFile::setPermissions(m_file, QFile::ReadOwner);
        QCOMPARE(wholeState(), "old");
        VERIFY_REFUSED(saveProject(m_path, m_new, Overwrite::Always), ErrorCode::ReadOnly);
        QCOMPARE(readFileBytes(m_file), m_oldBytes);
        QFile::setPermissions(m_file, QFile::ReadOwner | QFile::WriteOwner);
    }

    void aFileCutOffAnywhereIsRefusedUntouched() {
        for (qsizetype size = 1; size < m_oldBytes.size(); size += 4093) {
            writeFile(m_file, m_oldBytes.left(size));
            // SQLite's header has 100 bytes, and a shorter file cannot be recognized as a project.
            const Refusal expected(size < 100 ? ErrorCode::UnsupportedFormat : ErrorCode::CorruptFile);
            VERIFY_REFUSED(openProject(m_path), expected);
            VERIFY_REFUSED(addRunToProject(m_path, "more", *m_new.candidates[0].result), expected);
            QCOMPARE(readFileBytes(m_file), m_oldBytes.left(size));
        }
    }
};

// NOLINTNEXTLINE(bugprone-exception-escape): An unexpected exception should end this program.
int main(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    if (const QStringList arguments = QCoreApplication::arguments();
        arguments.size() == 5 && arguments.back().endsWith(".plumb"))
        return writeAsAnother(arguments);
    FaultsTest test;
    return QTest::qExec(&test, argc, argv);
}

#include "faults_test.moc"
