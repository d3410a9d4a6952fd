#include "core/studies/result_tables.h"
#include "tests/support/driver.h"
#include "tests/support/requests.h"
#include "ui/charts/xy_chart.h"
#include "ui/window/presentation.h"

#include <QMenu>
#include <QPushButton>
#include <QSlider>

using namespace plumb;

class DragTest : public QObject {
    Q_OBJECT

    std::optional<Driver> m_user;

    const Study& presented() { return m_user->window().findChild<Presentation*>()->view().study(); }

    QStringList watchedTitles() {
        QStringList titles;
        for (const Card& card : presented().cards)
            titles << asText(card.title);
        return titles;
    }

    QMenu& watchMenu() {
        QMenu& menu = *m_user->find<QPushButton>("watch").menu();
        emit menu.aboutToShow();
        return menu;
    }

private slots:
    void init() { m_user.emplace(); }
    void cleanup() { m_user.reset(); }

    void theArrowFollowsTheValueAndTheWordTheMargin() {
        const auto cellFor = [](double before, double after, Verdict verdict = Verdict::Pass) {
            Finding finding{.id = "a",
                            .unit = Unit::BasisPoints,
                            .value = before,
                            .high = 0.01,
                            .verdict = Verdict::Pass};
            const RunOutput baseline{.findings = {finding}};
            finding.value = after;
            finding.verdict = verdict;
            return sinceBaselineCell(finding, baseline);
        };
        QCOMPARE(cellFor(0.005, 0.004).text, "▼ 10.0 bp helps");
        QCOMPARE(cellFor(0.005, 0.004).tone, Table::Tone::Pass);
        QCOMPARE(cellFor(0.005, 0.006).text, "▲ 10.0 bp hurts");
        QCOMPARE(cellFor(0.005, 0.02, Verdict::Fail).text, "▲ 150.0 bp now fails");
        QCOMPARE(cellFor(0.005, 0.005001).text, "–");
        QCOMPARE(cellFor(0.005, 0.005001).tone, Table::Tone::Muted);
    }

    void theAxesHoldUntilTheHandLetsGo() {
        Driver& user = *m_user;
        user.startWith("academy-2008", "2008-09-30", "1000");
        QVERIFY(user.settle());
        const Study& fan = user.study("fan");
        const XyChart& chart = *user.showView("fan").findChild<XyChart*>();
        const QRectF before = chart.view();
        auto& slider = user.control<QSlider>("rates.tau1");
        QTest::keyPress(&slider, Qt::Key_End);
        QVERIFY(user.settle());
        const double highest = 100 * fan.charts.at(0).fans.at(0).summaries.back()[Summary::P99];
        QVERIFY(highest > before.bottom());
        QCOMPARE(chart.view(), before);
        QTest::keyRelease(&slider, Qt::Key_End);
        QVERIFY(user.settle());
        QVERIFY(chart.view().bottom() > highest);
    }

    void aSketchIsMarkedMovesNoVerdictAndGivesWayToTheWholeFan() {
        Driver& user = *m_user;
        user.startWith("three-factor-2026", "2020-12-31");
        QVERIFY(user.settle());
        const Study& fan = user.study("fan");
        const auto median = [&] { return fan.charts.at(0).fans.at(0).summaries.back()[Summary::P50]; };
        const double before = median();
        auto& slider = user.control<QSlider>("rates.long_run_median");
        // With the runner stopped, the sketch is all that can come.
        user.document().setDragging(true);
        slider.setValue(slider.value() + 10);
        user.window().runner().cancel();
        QVERIFY(user.settle());
        QVERIFY(user.document().sketch() && median() > before);
        VERIFY_CONTAINS(user.find<QLabel>("stale").text(), "Out of date, fans sketched");
        QCOMPARE(user.document().shownOutputOf(user.document().current().id), user.result());

        slider.setValue(slider.value() + 1);
        QVERIFY(user.settle());
        QVERIFY(!user.document().sketch());
        QCOMPARE(median(), Engine()
                               .runMain(user.document().request(), ResultDetail::Full, {})
                               .output.findStatistics("ust_20y")
                               ->byMonth.at(360)[Summary::P50]);
        user.document().setDragging(false);
        user.press("Ctrl+Z");
        QVERIFY(!user.document().sketch());
    }

    void correlationsOnScreenKeepUp() {
        Driver& user = *m_user;
        user.startWith("academy-2008", "2008-09-30", "1000");
        QVERIFY(user.settle());
        const Study& overview = user.study("overview");
        const Matrix before = overview.grids.at(0).values;
        auto& slider = user.control<QSlider>("rates.rho12");
        QTest::keyPress(&slider, Qt::Key_PageUp);
        QVERIFY(user.settle());
        const Matrix during = overview.grids.at(0).values;
        QTest::keyRelease(&slider, Qt::Key_PageUp);
        QVERIFY(user.settle());
        QVERIFY(during != before && during == overview.grids.at(0).values);
    }

    void thePresenterChoosesWhatToWatchAndItStaysPut() {
        Driver& user = *m_user;
        user.startWith("academy-2008", "2008-09-30", "2000");
        QVERIFY(user.settle());
        user.press("Ctrl+B");
        user.press("F11");
        QVERIFY(!watchedTitles().empty());
        watchMenu().actions().front()->trigger();
        user.find<QAction>("academy-2008:long.p5.30y", &watchMenu()).trigger();
        QCOMPARE(watchedTitles(), QStringList{"20Y yield, 5th percentile at year 30"});

        auto& dial = user.find<QSlider>({}, &user.find("rates.long_run_median", &user.find("presentation")));
        QTest::keyPress(&dial, Qt::Key_Home);
        QVERIFY(user.settle());
        QCOMPARE(watchedTitles().size(), 1);
        VERIFY_CONTAINS(presented().cards.at(0).details.back().text, "▼");
        VERIFY_CONTAINS(presented().cards.at(0).details.back().text, "helps");
        VERIFY_CONTAINS(presented().headline, "Others that fail since the baseline: ");
        VERIFY_CONTAINS(presented().headline, " in High rates");
        QTest::keyRelease(&dial, Qt::Key_Home);
    }
};

QTEST_MAIN(DragTest)
#include "drag_test.moc"
