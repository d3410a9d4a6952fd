#include "core/io/tables/zip.h"
#include "core/project/alterations.h"
#include "core/project/companion_files.h"
#include "core/report/report.h"
#include "core/report/verification.h"
#include "core/scenarios/block_codec.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"

#include <QDir>

#include <SQLiteCpp/Database.h>
#include <random>

using namespace plumb;

namespace fs = std::filesystem;

namespace {

/// Returns a run of imported scenarios that are just too large to be kept inside a project.
RunResult largeRun(int seed = 1) {
    RunRequest generated = academyRequest(10'000, 360);
    generated.simulation().seed = seed;
    RunRequest request = asImportedRequest(generated, {"ust_1y", "ust_2y", "ust_5y", "ust_10y", "ust_20y"});
    request.series = {"ust_20y"};
    return Engine().run(request);
}

bool isConfirmed(const fs::path& project) {
    Engine engine;
    return allConfirmed(verify(openProject(project), engine, {}));
}

} // namespace

class CompanionFilesTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> m_folder;
    fs::path m_project;
    fs::path m_companion;

    fs::path path(const QString& name) const { return m_folder->filePath(name).toStdString(); }

private slots:
    void init() {
        m_folder.emplace();
        m_project = path("review.plumb");
        const RunResult run = largeRun();
        addRunToProject(m_project, "ours", Engine().run(academyRequest(5, 12)));
        addRunToProject(m_project, "theirs", run);
        m_companion = path("review.scenarios") / (run.request.imported().key + ".plumbset");
    }

    void aBlockComesBackBitForBit() {
        std::mt19937 random(33);
        for (int trial = 0; trial < 60; ++trial) {
            const int step = trial % 2 == 0 ? 1 : 3, scenarios = 1 + static_cast<int>(random() % 40);
            Paths paths(scenarios, 6), back(scenarios, 6);
            for (int month = 0; month <= 6; ++month)
                for (int i = 0; i < scenarios; ++i)
                    paths.row(month)[i] =
                        trial % 3 == 0
                            ? std::bit_cast<float>(static_cast<std::uint32_t>(random()))
                            : static_cast<float>((static_cast<double>(random() % 2'000'001) - 1e6) /
                                                 std::pow(10, trial % 11));
            paths.row(6)[0] = trial % 5 == 0 ? -0.0F : paths.row(6)[0];
            unpackBlock(packBlock(paths, step, 0, scenarios), step, 0, scenarios, back);
            for (int month = 0; month <= 6; month += step)
                QVERIFY(std::ranges::equal(std::as_bytes(paths.at(month)), std::as_bytes(back.at(month))));
        }
    }

    void aSaveWritesNoScenarioAgain() {
        QVERIFY(fs::file_size(m_project) < 2'000'000 && fs::file_size(m_companion) > 20'000'000);
        const auto longAgo = fs::last_write_time(m_companion) - std::chrono::hours(100);
        fs::last_write_time(m_companion, longAgo);
        Project project = openProject(m_project);
        project.record.memo.company = "Two words";
        saveProject(m_project, project, Overwrite::IfUnchanged);
        addRunToProject(m_project, "again", largeRun());
        saveRecoveryCopy(path("recovery.plumb"), project);
        QVERIFY(fs::last_write_time(m_companion) == longAgo);
        QCOMPARE(QDir(m_folder->path()).entryList(QDir::AllEntries | QDir::NoDotAndDotDot),
                 QStringList({"recovery.plumb", "review.plumb", "review.scenarios"}));
        QVERIFY(isConfirmed(m_project));
    }

    void slicesOfStoredBlocksGiveTheSameRun() {
        RunRequest stored = openProject(m_project).candidates.at(1).request, inMemory = largeRun().request;
        stored.series = inMemory.series = {};
        const RunResult sliced = Engine().run(stored, ResultDetail::Printed),
                        whole = Engine().run(inMemory, ResultDetail::Printed);
        QCOMPARE(sliced.correlations.matrix, whole.correlations.matrix);
        QCOMPARE(sliced.findStatistics("slope")->byMonth.at(360).values,
                 whole.findStatistics("slope")->byMonth.at(360).values);
    }

    void withoutItsCompanionAProjectOpensSavesAndIsRepaired_data() {
        QTest::addColumn<bool>("isCutOff");
        QTest::newRow("deleted") << false;
        QTest::newRow("cut off") << true;
    }

    void withoutItsCompanionAProjectOpensSavesAndIsRepaired() {
        QFETCH(bool, isCutOff);
        if (isCutOff)
            fs::resize_file(m_companion, 5'000'000);
        else
            fs::remove_all(m_companion.parent_path());
        const Project project = openProject(m_project);
        VERIFY_CONTAINS(project.notices, "The scenarios from theirs.csv are missing");
        QVERIFY(project.candidates.at(1).upToDate() && describeAlterations(project).empty());
        QCOMPARE(project.candidates.at(1).result->statistics.at(0).byMonth.size(), 361);
        Engine engine;
        VERIFY_REFUSED(engine.run(project.candidates.at(1).request), ErrorCode::NoResult, "theirs.csv");
        VERIFY_REFUSED(buildReport(project, engine, {}), ErrorCode::NoResult, "theirs.csv");
        VERIFY_REFUSED(writeSelfContainedCopy(m_project, path("copy.zip"), {}), ErrorCode::NoResult,
                       "theirs.csv");
        saveProject(m_project, project, Overwrite::IfUnchanged);
        QVERIFY(!isConfirmed(m_project));
        VERIFY_CONTAINS(addRunToProject(m_project, "other", largeRun(2)), "missing");
        VERIFY_CONTAINS(addRunToProject(m_project, "again", largeRun()), "repaired");
        QVERIFY(isConfirmed(m_project));
    }

    void verifyFindsOtherScenariosInTheCompanion() {
        const RunResult other = largeRun(2);
        addRunToProject(path("other.plumb"), "other", other);
        fs::remove(m_companion);
        fs::copy_file(path("other.scenarios") / (other.request.imported().key + ".plumbset"), m_companion);
        Engine engine;
        VERIFY_CONTAINS(verificationText(verify(openProject(m_project), engine, {})),
                        "not those that were imported");
        addRunToProject(m_project, "again", largeRun());
        QVERIFY(isConfirmed(m_project));
    }

    void aRemovedCandidatesFileIsDeletedOnlyIfNoCopyNeedsIt() {
        fs::copy_file(m_project, path("copy.plumb"));
        const Project whole = openProject(m_project);
        Project project = whole;
        project.candidates.pop_back();
        project.selected = 0;
        saveProject(m_project, project, Overwrite::Always);
        QVERIFY(isConfirmed(path("copy.plumb")));
        fs::remove(path("copy.plumb"));
        saveProject(m_project, project, Overwrite::Always);
#ifndef _WIN32
        // Windows deletes no file that is still open.
        QVERIFY(!fs::exists(m_companion.parent_path()));
#endif
        // The window's Undo can bring the candidate back after that save.
        saveProject(m_project, whole, Overwrite::Always);
        QVERIFY(isConfirmed(m_project));
    }

    void aNewProjectOfTheSameNameDeletesNothing() {
        fs::create_directory(path("archive"));
        fs::rename(m_project, path("archive/review.plumb"));
        for (const char* name : {"review.plumb", "review.plumb", "review"})
            addRunToProject(path(name), "new", Engine().run(academyRequest(5, 12)));
        QVERIFY(fs::exists(m_companion));
    }

    void aReleaseThatIsRemovedAndImportedAgainIsNotRewritten() {
        const auto longAgo = fs::last_write_time(m_companion) - std::chrono::hours(100);
        fs::last_write_time(m_companion, longAgo);
        const Project keptForUndo = openProject(m_project);
        saveProject(m_project, {.candidates = {newCandidate({}, "again", largeRun().request)}},
                    Overwrite::Always);
        QVERIFY(fs::last_write_time(m_companion) == longAgo);
    }

    void aSaveSaysWhichScenariosItCouldNotCopy() {
        const Project project = openProject(m_project);
        fs::resize_file(m_companion, 5'000'000);
        Notices notices;
        saveProject(path("copy.plumb"), project, Overwrite::Always, &notices);
        VERIFY_CONTAINS(notices, "saved without the scenarios from theirs.csv");
        QCOMPARE(openProject(path("copy.plumb")).candidates.size(), 2);
    }

    void aRecoveryCopyFindsTheImportsOfItsOriginal() {
        saveRecoveryCopy(path("recovery.plumb"), openProject(m_project));
        QVERIFY(openProject(path("recovery.plumb"), m_project).notices.empty());
        // A project of release 0.2 holds its imports inside itself, however large they are.
        fs::copy_file(FIXTURES "/format-3-record.plumb", path("old.plumb"));
        saveRecoveryCopy(path("recovery.plumb"), openProject(path("old.plumb")));
        QVERIFY(SQLite::Database(path("recovery.plumb").string(), SQLite::OPEN_READWRITE)
                    .exec("UPDATE import_series SET data = NULL") > 0);
        QVERIFY(!openProject(path("recovery.plumb")).notices.empty());
        QVERIFY(openProject(path("recovery.plumb"), path("old.plumb")).notices.empty());
    }

    void aPrivateProjectsScenariosArePrivate() {
#ifdef _WIN32
        QSKIP("These are the permissions of Linux.");
#endif
        fs::permissions(m_project, fs::perms::owner_read | fs::perms::owner_write);
        saveProject(m_project, openProject(m_project), Overwrite::IfUnchanged);
        QCOMPARE(fs::status(m_companion).permissions(), fs::perms::owner_read | fs::perms::owner_write);
    }

    void theSelfContainedCopyVerifiesElsewhere() {
        writeSelfContainedCopy(m_project, path("audit.zip"), {});
        writeSelfContainedCopy(m_project, path("audit.zip"), {});
        const ZipReader zip(path("audit.zip"));
        for (const std::string& name : zip.names()) {
            fs::create_directories((path("auditor") / name).parent_path());
            writeFile(asText((path("auditor") / name).string()),
                      QByteArray::fromStdString(readAll(zip.open(name), 100)));
        }
        fs::remove_all(m_companion.parent_path());
        QVERIFY(isConfirmed(path("auditor/review.plumb")));
        QVERIFY(writeZip({{"US.csv", "1,2\n"}}, path("mine.zip")));
        VERIFY_REFUSED(writeSelfContainedCopy(path("auditor/review.plumb"), path("mine.zip"), {}),
                       ErrorCode::WouldOverwrite, "mine.zip");
    }
};

QTEST_GUILESS_MAIN(CompanionFilesTest)
#include "companion_files_test.moc"
