#include "core/calibrate/dials.h"
#include "core/io/results/result_json.h"
#include "core/models/series.h"
#include "core/studies/result_tables.h"
#include "tests/support/driver.h"
#include "tests/support/requests.h"
#include "ui/widgets/theme.h"

#include <QSlider>

using namespace plumb;

class WholeVerdictTest : public QObject {
    Q_OBJECT

    std::optional<Driver> m_user;

    const std::vector<Table::Cell>& rowOf(const std::string& id) {
        const auto& rows =
            m_user->find<DataTableView>("criteria", &m_user->showView("criteria")).contents().rows;
        return *std::ranges::find(rows, id, [](const auto& row) { return row.at(kIdColumn).text; });
    }

    bool headerIsGreen() {
        return m_user->find("score").styleSheet().contains(theme().verdictColor(Verdict::Pass).name());
    }

private slots:
    void init() { m_user.emplace(); }
    void cleanup() { m_user.reset(); }

    void theExampleJudgesEveryNumericCriterion() {
        Driver& user = *m_user;
        user.document().openExample();
        QVERIFY(user.settle());
        QCOMPARE(user.document().current().name, "three-factor-2026");
        for (const Document::Entry& entry : user.document().entries())
            QCOMPARE(score(user.document().resultOf(entry.id)->findings).notApplicable, 0);
        QVERIFY(headerIsGreen());
        QVERIFY(!user.find("unrealistic").isVisible());
        QCOMPARE(rowOf("T4.30y").at(kRunColumn).text, "from 2020-12-31");
        QVERIFY(user.window().findChild<QAction*>("add three-factor") == nullptr);
        user.find<QAbstractButton>("complete").click();
        QVERIFY(user.settle());
        VERIFY_CONTAINS(user.find<QLabel>("score").text(), "not judged");
        QVERIFY(!headerIsGreen());
    }

    void theOwnRunShowsBeforeTheFurtherOnesAndACancelKeepsIt() {
        Driver& user = *m_user;
        user.startWith("three-factor-2026", "2026-09-30");
        const auto ownRunIsIn = [&] {
            return user.window().runner().hasPartialRun(user.document().current());
        };
        // On the signal, since a poll could come too late.
        const auto watch = connect(&user.window().runner(), &Runner::stateChanged, this, [&] {
            if (ownRunIsIn())
                user.window().runner().cancel();
        });
        QVERIFY(user.settle());
        disconnect(watch);
        QVERIFY(ownRunIsIn() && !headerIsGreen());
        QCOMPARE(user.verdictOf("T4.30y"), "… To come");
        QCOMPARE(user.verdictOf("T1.3m.p99"), "✓ Pass");
        user.press("F5");
        QVERIFY(user.settle());
        QCOMPARE(user.verdictOf("T4.30y"), "✓ Pass");
    }

    void aPassThatIsUnrealisticIsNotGreenAndSaysWhy() {
        Driver& user = *m_user;
        user.startWith("three-factor-2026", "2025-12-31");
        user.document().edit("Roll the Residual", [](RunRequest& request) {
            request.simulation().parameters["rates.residual"] = "forward";
            request.packs = {loadPack("naic-2022")};
        });
        QVERIFY(user.settle());
        QCOMPARE(score(user.result()->findings).fail, 0);
        QVERIFY(!headerIsGreen());
        VERIFY_CONTAINS(user.find<QLabel>("score").text(), "but unrealistic");
        VERIFY_CONTAINS(user.find<QLabel>("unrealistic").text(), "sharpest kink");
        VERIFY_CONTAINS(user.control<QLabel>("rates.residual", "caveat").text(), "sudden step");
    }

    void aDragOfADialKeepsFurtherRunsLiveAndHoldsTheOtherDials() {
        Driver& user = *m_user;
        user.startWith("three-factor-2026", "2026-09-30", "500");
        QVERIFY(user.settle());
        const double before = rowOf("T4.30y").at(kValueColumn).number.value();
        const QString halfLife = user.control<QLineEdit>("rates.half_life").text();
        auto& slider = user.control<QSlider>("rates.long_run_median");
        QTest::keyPress(&slider, Qt::Key_Left);
        slider.setValue(slider.minimum());
        QVERIFY(QTest::qWaitFor(
            [&] {
                const auto shown = user.document().shownOutputOf(user.document().current().id);
                return shown->request == user.document().request() && !shown->hasPendingFindings();
            },
            120'000));
        const RunResult expected = Engine().run(user.document().request());
        QCOMPARE(rowOf("T4.30y").at(kValueColumn).number.value(),
                 findFinding(expected.findings, "T4.30y").value);
        QVERIFY(findFinding(expected.findings, "T4.30y").value > before);
        QTest::keyRelease(&slider, Qt::Key_Left);
        QVERIFY(user.settle());
        QVERIFY(resultJson(*user.result()) == resultJson(expected));
        QCOMPARE(user.control<QLineEdit>("rates.long_run_median").text(), "2.5%");
        QCOMPARE(user.control<QLineEdit>("rates.half_life").text(), halfLife);
        user.press(QKeySequence::Undo);
        QVERIFY(changedKeys(user.document().request()).empty());
    }

    void resettingADialBringsBackThePresetsVeryFigures() {
        Driver& user = *m_user;
        user.startWith("three-factor-2026", "2026-09-30", "50");
        user.setParameter("rates.half_life", "13");
        QVERIFY(!changedKeys(user.document().request()).empty());
        user.control<QAbstractButton>("rates.half_life", "reset").click();
        QVERIFY(changedKeys(user.document().request()).empty());
    }

    void aRunOfAnEarlierReleaseIsShownAsStoredUntilItIsRunAgain() {
        Driver& user = *m_user;
        QVERIFY(QFile::copy(FIXTURES "/format-1-three-factor.plumb", user.path("old.plumb")));
        user.document().open(user.path("old.plumb"));
        QVERIFY(user.settle());
        QVERIFY(!headerIsGreen() && user.result()->realism.empty());
        VERIFY_CONTAINS(user.find<QLabel>("caution").text(), "shown as Plumbline 0.1.0 stored them");
        QVERIFY(!user.window().isWindowModified());

        user.press("F5");
        QVERIFY(user.settle());
        QCOMPARE(user.result()->engineRevision, kEngineRevision);
        VERIFY_CONTAINS(user.find<QLabel>("unrealistic").text(), "sharpest kink");
        QVERIFY(user.find<QLabel>("caution").isHidden() && user.window().isWindowModified());
    }

    void aModelDoesNotTakeTheCurveOfUndatedFiles() {
        Driver& user = *m_user;
        RunRequest files = asImportedRequest(academyRequest(5, 12), allTenorSeries());
        files.start().source = StartSource::Undated;
        user.document().addCandidate("theirs", files);
        QString said;
        Driver::reply(QMessageBox::Ok, &said);
        addCalibration(user.document(), "airg", &user.window());
        VERIFY_CONTAINS(said, "no dated curve");
        QVERIFY(user.simulation().start == defaultStart());
    }

    void aModelIsFittedToFilesAndShownBesideThem() {
        Driver& user = *m_user;
        const RunRequest theirs =
            calibrationRequest("three-factor-2026", "2023-12-29", 2000, 24, {"rates.factor3.sigma=0.025"});
        user.document().addCandidate("theirs", asImportedRequest(theirs, allTenorSeries()));
        QString said;
        Driver::reply(QMessageBox::Ok, &said);
        Driver::click(user.find("fit model"));
        VERIFY_CONTAINS(said, "The fit covers the rates, from 2023-12-29 and to month 24");
        QVERIFY(user.settle());
        QCOMPARE(user.document().current().name, "Like theirs");
        QCOMPARE(user.window().views().currentView().objectName(), "gaps");
        const Study& gaps = user.study("gaps");
        QCOMPARE(gaps.charts.at(0).fans.at(0).name, "theirs");
        for (const auto& row : gaps.tables.at(0).rows)
            VERIFY_NEAR(row.back().number.value(), 0, 0.0025);
        Driver::choose(user.find<QComboBox>("Start"), "2020-12-31");
        QVERIFY(user.settle());
        QCOMPARE(user.result()->findStatistics("ust_20y")->byMonth.at(0)[Summary::P50], 0.0145);
    }
};

QTEST_MAIN(WholeVerdictTest)
#include "whole_verdict_test.moc"
