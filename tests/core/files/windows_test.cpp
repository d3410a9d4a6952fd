// Tests the file handling that is specific to Windows. Only the Windows build compiles this file.
#include "core/files/atomic_file.h"
#include "core/files/file_system.h"
#include "core/files/text_file.h"
#include "core/io/exports/scenario_export.h"
#include "core/io/imports/scenario_import.h"
#include "core/project/project.h"
#include "core/run/engine.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"

#include <QDir>
#include <QTemporaryDir>
#include <windows.h>

#include <memory>
#include <thread>

using namespace plumb;

namespace {

std::shared_ptr<void> hold(const std::filesystem::path& path, DWORD access, DWORD sharing, DWORD flags = 0) {
    const HANDLE handle = CreateFileW(path.c_str(), access, sharing, nullptr, OPEN_EXISTING, flags, nullptr);
    if (handle == INVALID_HANDLE_VALUE)
        qFatal("Cannot open %s", pathToUtf8(path).c_str());
    return {handle, CloseHandle};
}

/// Opens the file for reading and writing, and lets others only read it.
std::shared_ptr<void> openAsExcelDoes(const QString& file) {
    return hold(file.toStdWString(), GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ);
}

void exportTo(const QString& path, int months) {
    Engine engine;
    Notices notices;
    exportScenarios(academyRequest(20, months), {.path = path.toStdString()}, engine, notices, {});
}

} // namespace

class WindowsTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> m_folder;

    QStringList contents() const {
        return QDir(m_folder->path()).entryList(QDir::AllEntries | QDir::NoDotAndDotDot);
    }

private slots:
    void init() { m_folder.emplace(); }

    void aFileThatExcelHoldsIsReadAndNotReplaced() {
        const QString file = writeFile(m_folder->filePath("t.csv"), "old");
        const auto held = openAsExcelDoes(file);
        QCOMPARE(readTextFile(file.toStdString(), 1), "old");
        VERIFY_CONTAINS(refusal([&] { writeTextFile(file.toStdString(), "new"); }),
                        "t.csv: another program, such as Excel");
        QCOMPARE(readTextFile(file.toStdString(), 1), "old");
        QCOMPARE(contents(), QStringList{"t.csv"});
    }

    void aZipThatIsHeldIsRead() {
        const QString zip = m_folder->filePath("set.zip");
        exportTo(zip, 12);
        const auto held = openAsExcelDoes(zip);
        QCOMPARE(importScenarios(zip.toStdString(), {}, {}).months(), 12);
    }

    void anExportReplacesNoFileOfASetIfOneIsHeld() {
        const QString set = m_folder->filePath("set");
        exportTo(set, 12);
        const auto held = openAsExcelDoes(set + "/UST_5y.csv");
        VERIFY_CONTAINS(refusal([&] { exportTo(set, 24); }), "UST_5y.csv: another program");
        QCOMPARE(importScenarios(set.toStdString(), {}, {}).months(), 12);
        QCOMPARE(contents(), QStringList{"set"});
    }

    void aBrieflyOpenFileIsWaitedFor() {
        const QString file = writeFile(m_folder->filePath("t.csv"), "old");
        const std::jthread scanner([held = openAsExcelDoes(file)]() mutable {
            Sleep(200);
            held.reset();
        });
        writeTextFile(file.toStdString(), "new");
        QCOMPARE(readFileBytes(file), "new");
    }

    void aBrieflyOpenDraftIsWaitedFor() {
        const QString file = m_folder->filePath("t.csv");
        const AtomicFile draft(file.toStdString());
        const QString written = writeFile(QString::fromStdWString(draft.path().native()), "new");
        const std::jthread scanner([held = openAsExcelDoes(written)]() mutable {
            Sleep(200);
            held.reset();
        });
        draft.commit();
        QCOMPARE(readFileBytes(file), "new");
    }

    void aDraftFolderThatIsHeldGivesUpItsFiles() {
        const std::filesystem::path set = pathFromUtf8(m_folder->filePath("set").toStdString());
        const AtomicFile draft(set);
        QVERIFY(std::filesystem::create_directory(draft.path()));
        draft.write(draft.path() / "t.csv", "new");
        const auto held =
            hold(draft.path(), GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE, FILE_FLAG_BACKUP_SEMANTICS);
        draft.commit();
        QCOMPARE(readFileBytes(m_folder->filePath("set/t.csv")), "new");
        // If the draft were gone, it would have been renamed, and the fallback would be untested.
        QVERIFY(std::filesystem::exists(draft.path()));
    }

    void aReadOnlyFileLeavesNoDraft() {
        const QString file = writeFile(m_folder->filePath("t.csv"), "old");
        QFile::setPermissions(file, QFile::ReadOwner);
        VERIFY_CONTAINS(refusal([&] { writeTextFile(file.toStdString(), "new"); }),
                        "t.csv: the file is read-only");
        QCOMPARE(contents(), QStringList{"t.csv"});
    }

    void aPathOnANetworkShareKeepsItsServer() {
        QCOMPARE(pathToUtf8(absolutePath(R"(\\server\share\a.plumb)")), R"(\\server\share\a.plumb)");
        QCOMPARE(pathToUtf8(normalizedPath("//server/share/old/../set/")), R"(\\server\share\set)");
    }

    void aFolderWithALongPathIsListedAndItsDraftsAreRemoved() {
        const QString deep = m_folder->path() + QString("/Valuation 2026").repeated(20);
        QVERIFY(QDir().mkpath(deep));
        exportTo(deep + "/set.zip", 12);
        exportTo(deep + "/set", 12);
        exportTo(deep + "/set", 24);
        QCOMPARE(QDir(deep).entryList(QDir::AllEntries | QDir::NoDotAndDotDot),
                 QStringList({"set", "set.zip"}));
        QCOMPARE(importScenarios((deep + "/set.zip").toStdString(), {}, {}).months(), 12);
        QCOMPARE(importScenarios((deep + "/set").toStdString(), {}, {}).months(), 24);
    }

    void aNameThatNoFileCanHaveIsRefusedAsSuch() {
        for (const auto& [name, cause] : {std::pair("nul", "for a device"),
                                          {"run 12:30.csv", "allows none of"},
                                          {"why?.csv", "allows none of"}}) {
            const QString file = m_folder->path() + '/' + name;
            VERIFY_CONTAINS(refusal([&] { writeTextFile(file.toStdString(), "new"); }), cause);
            VERIFY_CONTAINS(refusal([&] { exportTo(file, 12); }), cause);
            VERIFY_CONTAINS(refusal([&] { checkProjectPath(file.toStdString()); }), cause);
        }
        QCOMPARE(contents(), QStringList());
    }

    void aLongPathIsNamedAsACause() {
        VERIFY_CONTAINS(refusal([] { readTextFile("C:/" + std::string(250, 'x') + "/curve.csv", 1); }),
                        "a path of 263 characters");
        QVERIFY(longPathAdvice("C:/curve.csv").empty());
    }
};

QTEST_GUILESS_MAIN(WindowsTest)
#include "windows_test.moc"
