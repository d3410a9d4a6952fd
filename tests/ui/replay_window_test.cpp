#include "tests/support/driver.h"
#include "tests/support/stand_in.h"
#include "ui/files/data_files.h"
#include "ui/files/export_dialog.h"

using namespace plumb;

class ReplayWindowTest : public QObject {
    Q_OBJECT

    std::optional<Driver> m_user;

    void importRelease(const StandIn& model) {
        const QString name = "Basic_Data_Set_" + asText(model.date).remove('-') + ".csv";
        Driver::answer<ImportDialog>([](ImportDialog& dialog) { dialog.accept(); });
        importData(m_user->document(), writeFile(m_user->path(name), model.text()), &m_user->window());
        QVERIFY(m_user->settle());
    }

    void recover() {
        m_user->find<QPushButton>("recover generator").click();
        QVERIFY(m_user->settle());
    }

private slots:
    void init() { m_user.emplace().startWith("academy-2008", "2025-12-31", "20"); }
    void cleanup() { m_user.reset(); }

    void aDroppedFileAnswersLowForLongFrom2020() {
        Driver& user = *m_user;
        importRelease({.scenarios = 200, .months = 360});
        const auto ofFiles = user.result();
        QCOMPARE(findFinding(ofFiles->findings, "T4.10y").verdict, Verdict::NotApplicable);
        recover();
        QCOMPARE(user.window().views().currentView().objectName(), "recovery");
        VERIFY_CONTAINS(user.study("recovery").headline,
                        "reproduces the yields of Basic_Data_Set_20260930.csv");
        VERIFY_CONTAINS(user.find<QLabel>("caution").text(), "not the prescribed scenarios");
        const auto medianOf = [](const RunResult& result) {
            return result.findStatistics("ust_20y")->byMonth.at(12)[Summary::P50];
        };
        QCOMPARE(medianOf(*user.result()), medianOf(*ofFiles));
        const Finding lowForLong = findFinding(user.result()->findings, "T4.10y");
        QVERIFY(lowForLong.verdict != Verdict::NotApplicable);

        Driver::choose(user.find<QComboBox>("Start"), "2020-12-31");
        QVERIFY(user.settle());
        QVERIFY(medianOf(*user.result()) < medianOf(*ofFiles) - 0.02);
        QCOMPARE(findFinding(user.result()->findings, "T4.10y").value, lowForLong.value);
        VERIFY_CONTAINS(user.study("fan").charts.at(0).title, "(replayed)");
        user.visitEveryView();

        Driver::choose(user.find<QComboBox>("Start"), "The file's own curve");
        user.setParameter("rates.long_run_median", "3");
        QVERIFY(user.settle() && user.problems().isEmpty());
        QVERIFY(medianOf(*user.result()) < medianOf(*ofFiles));
        user.document().undoStack().undo();
        QVERIFY(user.settle());
        QCOMPARE(medianOf(*user.result()), medianOf(*ofFiles));
    }

    void aReplayOutlivesItsFileCandidateAndIsTestedAgainstAnother() {
        Driver& user = *m_user;
        importRelease({});
        recover();
        VERIFY_CONTAINS(user.study("replay-test").whyUnavailable, "Import a release of another date");
        user.type("Shift", "-100");
        user.document().select(1);
        user.document().removeCurrentCandidate();
        importRelease({.date = "2025-12-31"});
        user.document().select(1);
        QVERIFY(user.settle());
        user.document().save(user.path("review.plumb"));
        user.relaunch();
        QVERIFY(user.window().files().open(user.path("review.plumb")));
        VERIFY_CONTAINS(user.study("replay-test").headline, "path by path");

        Driver::answer<ExportDialog>([&](ExportDialog& dialog) {
            Driver::chooseFile(user.path("lower"));
            Driver::reply(QMessageBox::Ok);
            dialog.accept();
        });
        user.press("Ctrl+E");
        QVERIFY(
            readFileBytes(user.path("lower.csv")).startsWith("Scen,TIME,US Treasury 1 Month Yield - Spot"));

        user.find<QPushButton>("add ordinary").click();
        QVERIFY(user.settle());
        QVERIFY(user.result()->request.seed() && !user.find<QLabel>("caution").isVisible());
        user.document().select(1);
        addCalibration(user.document(), "airg", &user.window());
        QVERIFY(user.settle());
        QVERIFY(!user.result()->request.isReplay());
    }

    void aRefusalGivesTheReasonAndOffersTheFit() {
        Driver& user = *m_user;
        importRelease({.correlation = 0.5});
        QString said;
        QStringList buttons;
        Driver::answer<QMessageBox>([&](QMessageBox& box) {
            said = box.text();
            for (const QAbstractButton* button : box.buttons())
                buttons << button->text();
            box.reject();
        });
        recover();
        VERIFY_CONTAINS(said, "The shocks are not independent");
        QVERIFY(buttons.contains("Fit a Model"));
        QCOMPARE(user.document().entries().size(), 2);
        QVERIFY(!user.study("recovery").tables.at(0).rows.empty());
    }
};

QTEST_MAIN(ReplayWindowTest)
#include "replay_window_test.moc"
