#include "core/io/tables/zip.h"
#include "tests/support/driver.h"
#include "tests/support/naic_files.h"
#include "tests/support/requests.h"
#include "ui/files/data_files.h"
#include "ui/files/export_dialog.h"

#include <QScopeGuard>
#include <QSignalSpy>

#ifndef _WIN32
#include <sys/resource.h>
#endif

using namespace plumb;

class ReleasesTest : public QObject {
    Q_OBJECT

    std::optional<Driver> m_user;

    QString importRelease(const QString& digits, const MadeUpRelease& release) {
        const QString name = "Basic_Data_Set_" + digits, zip = m_user->path(name + ".zip");
        if (!QFile::exists(zip))
            writeZip({{name.toStdString() + ".csv", release.text().toStdString()}}, zip.toStdString());
        Driver::answer<ImportDialog>([](ImportDialog& dialog) { dialog.accept(); });
        importData(m_user->document(), zip, &m_user->window());
        return zip;
    }

private slots:
    void init() { m_user.emplace().startWith("academy-2008", "2025-12-31", "20"); }
    void cleanup() { m_user.reset(); }

    void aZippedReleaseBecomesASubsetThatThePageConfirms() {
        Driver& user = *m_user;
        const MadeUpRelease release{.scenarios = 300};
        const QString zip = importRelease("20251231", release);
        user.type("Scenario numbers", "5, 290");
        QVERIFY(user.settle());
        Driver::answer<ExportDialog>([&](ExportDialog& dialog) {
            Driver::chooseFile(user.path("subset"));
            Driver::reply(QMessageBox::Ok);
            dialog.accept();
        });
        user.press("Ctrl+E");
        QCOMPARE(readFileBytes(user.path("subset.csv")), release.text({5, 290}));

        user.showView("compare-files");
        QCOMPARE(user.find<QLineEdit>("Reference").text(), QDir::toNativeSeparators(zip));
        user.find<QLineEdit>("File to check").setText(user.path("subset.csv"));
        user.find<QPushButton>("compare files").click();
        VERIFY_CONTAINS(user.find<QLabel>("outcome").text(), "The files agree");
        user.find<QLineEdit>("File to check")
            .setText(writeFile(user.path("other.csv"), release.text({5, 301})));
        QVERIFY(!user.find<QLabel>("outcome").isVisible());
        user.find<QPushButton>("compare files").click();
        VERIFY_CONTAINS(user.find<QLabel>("outcome").text(), "first at scenario 301, month 0");
        QVERIFY(!user.study("fan", {{"series", "income_return_us"}}).charts.empty());
        user.visitEveryView();
    }

    void anExportAsksForASourceThatHasMovedAndRefusesAnother() {
        Driver& user = *m_user;
        QVERIFY(QFile::remove(importRelease("20251231", {})));
        QString said;
        Driver::answer<ExportDialog>([&](ExportDialog& dialog) {
            Driver::answer<QFileDialog>([&](QDialog& find) {
                find.findChild<QLineEdit*>("fileNameEdit")
                    ->setText(writeFile(user.path("other.csv"), MadeUpRelease{.scenarios = 21}.text()));
                Driver::chooseFile(user.path("all"));
                find.accept();
            });
            dialog.accept();
            said = dialog.findChild<QLabel*>("status")->text();
            dialog.reject();
        });
        user.press("Ctrl+E");
        VERIFY_CONTAINS(said, "not the file that was imported");
        QVERIFY(!QFile::exists(user.path("all.csv")));
    }

    void aReleaseKeepsItsDateAndShowsWhatMoved() {
        Driver& user = *m_user;
        importRelease("20250930", {.curve = kSeptemberCurve});
        user.type("Date of the scenarios", "2025-12-31");
        VERIFY_CONTAINS(user.problems(), "cannot start on 2025-12-31");
        importRelease("20251231", {});
        QVERIFY(user.settle());
        const Study& study = user.study("what-moved");
        VERIFY_CONTAINS(study.headline, "from Basic_Data_Set_20250930");
        const auto& rows = study.tables.at(0).rows;
        const auto* oneYear = findBy(rows, "1Y", [](const auto& row) { return row.at(0).text; });
        VERIFY_NEAR(oneYear->at(3).number.value(), -0.002, 1e-8);
    }

    void importingTheSameFileRepairsAProjectWithoutItsScenarios() {
        Driver& user = *m_user;
        const MadeUpRelease release{.scenarios = 260, .months = 516};
        importRelease("20251231", release);
        QVERIFY(user.settle());
        user.document().save(user.path("review.plumb"));
        user.relaunch();
        QVERIFY(QDir(user.path("review.scenarios")).removeRecursively());
        QString said;
        Driver::reply(QMessageBox::Ok, &said);
        QVERIFY(user.window().files().open(user.path("review.plumb")));
        VERIFY_CONTAINS(said, "import Basic_Data_Set_20251231.zip again");
        QVERIFY(!user.study("fan").charts.empty());

        Driver::reply(QMessageBox::Ok, &said);
        importRelease("20251231", release);
        VERIFY_CONTAINS(said, "repaired");
        QCOMPARE(user.document().entries().size(), 2);
        QVERIFY(user.document().isModified() && user.window().files().save());
        QVERIFY(openProject(user.path("review.plumb").toStdString()).notices.empty());
    }

    void aJobThatRunsOutOfMemoryLeavesRoomToSave() {
#if defined(_WIN32) || defined(__clang__)
        QSKIP("This limits the address space, which Windows and the sanitizers' builds do not allow.");
#else
        importRelease("20251231", {});
        QVERIFY(m_user->settle());
        EngineThread thread;
        Worker worker(thread);
        QSignalSpy failed(&worker, &Worker::failed);
        rlimit before{};
        QCOMPARE(getrlimit(RLIMIT_AS, &before), 0);
        const auto restore = qScopeGuard([&] { setrlimit(RLIMIT_AS, &before); });
        std::weak_ptr<const Paths> cached;
        worker.start([&](Engine& engine, const Job&) -> std::function<void()> {
            const ScenarioSet set = engine.scenarios(calibrationRequest("airg", "2025-12-31"));
            cached = set.paths("ust_20y");
            // The series that are made from here on fill all the memory that is left.
            const rlimit limited{readFileBytes("/proc/self/statm").split(' ').front().toULong() * 4096 +
                                     100'000'000,
                                 before.rlim_max};
            setrlimit(RLIMIT_AS, &limited);
            set.fetch(set.mainSeries(), {});
            return [] {};
        });
        QVERIFY(failed.wait(60'000));
        VERIFY_CONTAINS(failed.front().front().toString(), "does not fit in memory");
        QVERIFY(cached.expired());
        VERIFY_ACCEPTED(m_user->document().save(m_user->path("review.plumb")));
        QCOMPARE(openProject(m_user->path("review.plumb").toStdString()).candidates.size(), 2);
#endif
    }
};

QTEST_MAIN(ReleasesTest)
#include "releases_test.moc"
