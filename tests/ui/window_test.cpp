#include "core/io/results/result_json.h"
#include "tests/support/driver.h"
#include "tests/support/requests.h"
#include "ui/charts/ticks.h"
#include "ui/charts/xy_chart.h"
#include "ui/files/curve_dialog.h"
#include "ui/widgets/clipboard.h"
#include "ui/widgets/dialogs.h"

#include <QAbstractButton>
#include <QClipboard>
#include <QComboBox>
#include <QImage>
#include <QMenu>
#include <QMessageBox>
#include <QMimeData>
#include <QScreen>
#include <QScrollArea>
#include <QScrollBar>
#include <QSignalSpy>
#include <QSlider>
#include <QTableWidget>
#include <QTimer>
#include <QTreeWidget>
#include <QWheelEvent>
#include <qcustomplot.h>

using namespace plumb;

namespace {

bool hasLegibleTicks(const QCPAxis& axis) {
    const QVector<double> ticks = axis.tickVector();
    const auto collide = [&axis](double one, double next) {
        return std::abs(axis.coordToPixel(next) - axis.coordToPixel(one)) <
               QFontInfo(axis.tickLabelFont()).pixelSize();
    };
    return ticks.size() > 1 && std::ranges::adjacent_find(ticks, collide) == ticks.end();
}

} // namespace

class WindowTest : public QObject {
    Q_OBJECT

    std::optional<Driver> m_user;

    std::string statisticsOnScreen() { return delimitedText(m_user->study("statistics").tables.at(0), ','); }

private slots:
    void init() { m_user.emplace(); }
    void cleanup() { m_user.reset(); }

    void theFirstLaunchShowsAFinishedRun() {
        QVERIFY(m_user->settle());
        VERIFY_CONTAINS(m_user->find<QLabel>("score").text(), "tests");
        QVERIFY(m_user->showView("overview").findChild<XyChart*>()->isVisible());
        QVERIFY(!m_user->window().isWindowModified());
        QVERIFY(m_user->window().minimumSizeHint().width() <= 1366 &&
                m_user->window().minimumSizeHint().height() <= 700);
    }

    void editCancelUndoSaveAndReopen() {
        Driver& user = *m_user;
        user.startWith("academy-2008", "2008-09-30");
        QVERIFY(user.settle());
        QCOMPARE(user.verdictOf("long.p95.30y"), "✓ Pass");

        user.setParameter("rates.tau3", "1.435");
        QVERIFY(user.find("stale").isVisible());
        QCOMPARE(user.verdictOf("long.p95.30y"), "✓ Pass");
        QVERIFY(user.settle());
        QVERIFY(!user.find("stale").isVisible());
        QCOMPARE(user.verdictOf("long.p95.30y"), "✗ Fail");
        const auto halved = user.result();
        const std::string figures = statisticsOnScreen();

        QSignalSpy progress(&user.window().runner(), &Runner::progressed);
        user.type("Scenarios", "100,000");
        QVERIFY(progress.wait());
        Driver::click(user.find("cancel"));
        QTest::qWait(100);
        VERIFY_CONTAINS(user.find<QLabel>("status").text(), "Cancelled");
        QCOMPARE(user.result(), halved);
        QVERIFY(user.find("stale").isVisible());

        user.press(QKeySequence::Undo);
        QCOMPARE(user.find<QLineEdit>("Scenarios").text(), "10,000");
        QVERIFY(!user.find("stale").isVisible());

        QVERIFY(user.window().isWindowModified());
        Driver::chooseFile(user.path("review"));
        user.press(QKeySequence::Save);
        QVERIFY(!user.window().isWindowModified());

        user.relaunch();
        Driver::chooseFile(user.path("review.plumb"));
        user.press(QKeySequence::Open);
        // No waiting: these are the stored results.
        QCOMPARE(user.window().runner().state(), Runner::State::Idle);
        QCOMPARE(user.verdictOf("long.p95.30y"), "✗ Fail");
        QCOMPARE(statisticsOnScreen(), figures);
        QCOMPARE(user.control<QLineEdit>("rates.tau3").text(), "1.435%");
        RunRequest typed = academyRequest(10'000, 360, {"rates.tau3=0.01435"});
        typed.complete = true;
        typed.contracts = presetContracts();
        QVERIFY(resultJson(*user.result()) == resultJson(Engine().run(typed)));
        QVERIFY(!user.window().isWindowModified());

        Driver::click(user.control<QAbstractButton>("rates.tau3", "reset"));
        QVERIFY(user.settle());
        QCOMPARE(user.verdictOf("long.p95.30y"), "✓ Pass");
    }

    void aBadValueIsExplainedAtItsFieldAndNeverRun_data() {
        QTest::addColumn<QString>("field");
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("message");
        QTest::newRow("out of range") << "Long-rate target"
                                      << "35"
                                      << "35% is out of range. It takes 0.1% to 20%";
        QTest::newRow("not a number") << "Steepness adjustment"
                                      << "<b>x"
                                      << "\"<b>x\" is not a number";
        QTest::newRow("crossed bounds") << "Soft lower bound"
                                        << "19"
                                        << "must be below";
        QTest::newRow("correlation") << "Long rate, volatility"
                                     << "0.99"
                                     << "eigenvalue";
        QTest::newRow("long rate") << "20Y"
                                   << "0"
                                   << "long rate must be positive";
        QTest::newRow("size") << "Years"
                              << "101"
                              << "limit of 1 to 100";
    }

    void aBadValueIsExplainedAtItsFieldAndNeverRun() {
        QFETCH(QString, field);
        QFETCH(QString, text);
        QFETCH(QString, message);
        const QString before = m_user->find<QLineEdit>(field).text();
        m_user->type(field, text);
        VERIFY_CONTAINS(m_user->problems(), message);
        QCOMPARE(m_user->document().undoStack().count(), 0);
        QCOMPARE(m_user->find<QLineEdit>(field).text(), text);
        m_user->press("Esc");
        QCOMPARE(m_user->find<QLineEdit>(field).text(), before);
        QCOMPARE(m_user->problems(), "");
    }

    void aDragIsOneUndoStepAndEndsOnItsLastValue() {
        Driver& user = *m_user;
        user.type("Scenarios", "500");
        auto& slider = user.control<QSlider>("rates.tau1");
        const int y = slider.height() / 2;
        const int handle = 7 + (slider.width() - 14) * (slider.value() - slider.minimum()) /
                                   (slider.maximum() - slider.minimum());
        QTest::mousePress(&slider, Qt::LeftButton, {}, {handle, y});
        for (int x = handle; x <= slider.width() + 10; x += 10)
            QTest::mouseMove(&slider, {x, y}, 2);
        QTest::mouseRelease(&slider, Qt::LeftButton, {}, {slider.width(), y});
        QVERIFY(user.settle());
        QVERIFY(user.result()->parameters.at("rates.tau1") == Value(0.08));
        QCOMPARE(user.document().undoStack().count(), 2);
        user.press(QKeySequence::Undo);
        QCOMPARE(user.control<QComboBox>("rates.tau1").currentText(), "VM-20 formula");
        QCOMPARE(user.control<QLineEdit>("rates.tau1").text(), "4%");
        user.press("Ctrl+Y");
        QCOMPARE(user.control<QLineEdit>("rates.tau1").text(), "8%");
    }

    void aCurveMayBeTypedPastedOrTakenFromHistory() {
        Driver& user = *m_user;
        user.type("5Y", "4.1");
        QVERIFY(user.simulation().start.quoted[k5Y] == 0.041 &&
                user.simulation().start.source == StartSource::Typed);

        QApplication::clipboard()->setText("1 Yr\t20 Yr\n0.031\t0.042\n");
        QString asked, said;
        bool couldAcceptUndated = true;
        Driver::answer<CurveDialog>([&](CurveDialog& dialog) {
            const QLabel& status = *dialog.findChild<QLabel*>("status");
            asked = status.text();
            couldAcceptUndated =
                dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->isEnabled();
            QTest::keyClicks(dialog.findChild<QLineEdit*>("Curve date"), "2019-06-28");
            said = status.text();
            dialog.accept();
        });
        user.press(QKeySequence::Paste);
        VERIFY_CONTAINS(asked, "The curve has no date");
        QVERIFY(!couldAcceptUndated);
        QCOMPARE(formatDate(user.simulation().start.date), "2019-06-28");
        VERIFY_CONTAINS(user.find<QLabel>("assumptions").text(), "do not change with the start date");
        QCOMPARE(user.find<QLineEdit>("20Y").text(), "4.20%");
        VERIFY_CONTAINS(said, "read as decimals");
        VERIFY_CONTAINS(user.find<QLabel>("remarks").text(), "filled in: 3M");
        QApplication::clipboard()->setText("1Y\t3");
        Driver::click(user.find("Paste curve"));
        VERIFY_CONTAINS(user.problems(), "no 20Y rate");

        Driver::choose(user.find<QComboBox>("Start"), "history");
        user.type("Start date", "1996-06");
        user.type("Shift", "-100");
        QVERIFY(user.settle());
        QCOMPARE(user.result()->findStatistics("ust_20y")->byMonth.at(0)[Summary::P50], 0.0622);
    }

    void unsavedWorkIsNotDroppedWithoutAsking() {
        Driver& user = *m_user;
        user.type("Seed", "7");
        Driver::reply(QMessageBox::Cancel);
        QVERIFY(!user.window().close());
        QCOMPARE(user.simulation().seed, 7);

        Driver::answer<QMessageBox>([&](QMessageBox& box) {
            Driver::chooseFile(user.path("kept.plumb"));
            box.button(QMessageBox::Save)->click();
        });
        user.press(QKeySequence::New);
        QCOMPARE(user.simulation().seed, 1);

        user.type("Seed", "8");
        auto& recent = user.find<QMenu>("recent");
        emit recent.aboutToShow();
        Driver::reply(QMessageBox::Discard);
        recent.actions().front()->trigger();
        QCOMPARE(user.simulation().seed, 7);
    }

    void aFileThatIsNotAProjectChangesNothing() {
        QString said;
        Driver::reply(QMessageBox::Ok, &said);
        QVERIFY(!m_user->window().files().open(writeFile(m_user->path("notes.plumb"), "Mine.")));
        VERIFY_CONTAINS(said, "not a Plumbline project");
        QCOMPARE(m_user->document().file(), "");
    }

    void candidatesKeepTheirOwnInputsAndResults() {
        Driver& user = *m_user;
        user.type("Scenarios", "500");
        user.press("Ctrl+D");
        user.setParameter("rates.tau1", "7%");
        user.press("F2");
        Driver::type(*qobject_cast<QLineEdit*>(QApplication::focusWidget()), "<b>High");
        QVERIFY(user.settle());
        QCOMPARE(user.document().current().name, "<b>High");
        const auto high = user.result();

        auto& list = user.find<QTreeWidget>("Candidates");
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {},
                          list.visualItemRect(list.topLevelItem(0)).center());
        QCOMPARE(user.control<QLineEdit>("rates.tau1").text(), "4%");
        QVERIFY(user.document().upToDate(user.document().current()));
        QVERIFY(user.result()->fingerprint != high->fingerprint);
    }

    void aRunThatFailsKeepsTheLastResultAndSaysWhy() {
        Driver& user = *m_user;
        user.type("Scenarios", "500");
        QVERIFY(user.settle());
        const auto before = user.result();
        user.setParameter("rates.sigma3", "100");
        QVERIFY(user.settle());
        VERIFY_CONTAINS(user.find<QLabel>("failure").text(), "Lower sigma3");
        QCOMPARE(user.result(), before);
        user.press(QKeySequence::Undo);
        QVERIFY(!user.find("failure").isVisible());
    }

    void aCriterionOffersTheRunThatWouldAnswerIt() {
        Driver& user = *m_user;
        user.startWith("academy-2008", "2008-09-30");
        user.type("Years", "5");
        user.find<QAbstractButton>("complete").click();
        QVERIFY(user.settle());
        QCOMPARE(user.verdictOf("short.p5.30y"), "– N/A");
        user.selectCriterion("short.p5.30y");
        QCOMPARE(user.find<QAbstractButton>("remedy").text(), "Run 30 years");
        Driver::click(user.find("remedy"));
        QVERIFY(user.settle());
        QCOMPARE(user.verdictOf("short.p5.30y"), "✓ Pass");
    }

    void tablesCopyAsNumbersAndChartsSave() {
        Driver& user = *m_user;
        QVERIFY(user.settle());
        user.find<DataTableView>("table", &user.showView("statistics")).setFocus();
        user.press(QKeySequence::Copy);
        VERIFY_CONTAINS(QApplication::clipboard()->text(), "20Y\tStart\t0.0479\t0.0479");

        auto* chart = user.showView("fan").findChild<XyChart*>();
        VERIFY_CONTAINS(chart->readOut(0, 0), "Median\t4.79%");
        chart->save(user.path("fan.png"));
        chart->save(user.path("fan.pdf"));
        QVERIFY(!QImage(user.path("fan.png")).isNull());
        QVERIFY(readFileBytes(user.path("fan.pdf")).startsWith("%PDF"));
    }

    void aRightClickOpensTheMenuOfAChartOrATable() {
        Driver& user = *m_user;
        QVERIFY(user.settle());
        const auto menuOf = [&user](QWidget& widget) {
            QString first;
            QTimer::singleShot(0, [&first] {
                if (auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget())) {
                    first = menu->actions().front()->text();
                    menu->close();
                }
            });
            // Through the window, which is what turns a click into a request for a menu.
            QTest::mouseClick(user.window().windowHandle(), Qt::RightButton, {},
                              widget.mapTo(&user.window(), widget.rect().center()));
            QCoreApplication::processEvents();
            return first;
        };
        QWidget& fan = user.showView("fan");
        QVERIFY(user.settle());
        QCOMPARE(menuOf(*fan.findChild<XyChart*>()), "Copy Chart");
        QWidget& statistics = user.showView("statistics");
        QVERIFY(user.settle());
        QCOMPARE(menuOf(user.find<DataTableView>("table", &statistics)), "Copy for Excel");
    }

    void aBlankCellInAPastedColumnKeepsItsRow() {
        QApplication::clipboard()->setText("1\n\n3\n");
        QStringList taken;
        forEachClipboardCell(QTableWidget(), [&](int row, int /*column*/, const QString& text) {
            taken << QString::number(row) + ':' + text;
        });
        QCOMPARE(taken, QStringList({"0:1", "2:3"}));
    }

    void aCopiedTableHasEveryDigitForExcelAndTheShownFiguresForWord() {
        Table table = makeTable("", "Name", {"Rate"});
        table.addRow(R"(é{\par}𝜎)").push_back(numberCell(0.012345, Unit::Percent, 2));
        table.addRow("left out").push_back(numberCell(1, Unit::Percent, 2));
        copyTable(table, {0});
        const QMimeData& copied = *QApplication::clipboard()->mimeData();
        VERIFY_CONTAINS(copied.text(), "\t0.012345");
        const QString rich = copied.data(kRichTextFormat);
        VERIFY_CONTAINS(rich, R"(\u233?\u123?\u92?par\u125?\u-10187?\u-8434?}\cell)");
        VERIFY_CONTAINS(rich, R"( 1.23%}\cell)");
        QCOMPARE(rich.count(R"(\row)"), 2);
    }

    void noLabelLiesOverAnotherOnALaptopAt150Percent() {
        Driver& user = *m_user;
        // What 1920 by 1080 leaves at 150%, less the taskbar, the title and a walk-through.
        user.window().resize(1280, 600);
        user.startWith("three-factor-2026", "2026-09-30", "200");
        for (const char* page : {"overview", "correlations", "scenario"}) {
            const QWidget& view = user.showView(page);
            QVERIFY(user.settle());
            auto plots = view.findChildren<QCustomPlot*>();
            plots.removeIf([](const QCustomPlot* plot) { return !plot->isVisible(); });
            QVERIFY(plots.size() > 1);
            for (const QCustomPlot* plot : plots)
                QTRY_VERIFY2(hasLegibleTicks(*plot->yAxis),
                             qPrintable(plot->parentWidget()->accessibleName()));
        }
    }

    void aLowChartThatIsDrawnAgainNeedsNoSecondLayout() {
        const QCustomPlot plot;
        setTicks(*plot.yAxis, {"Yield", Unit::Percent});
        QVERIFY(limitTicks(*plot.yAxis, 3));
        setTicks(*plot.yAxis, {.title = "Wealth", .logarithmic = true});
        QVERIFY(!limitTicks(*plot.yAxis, 3));
        QVERIFY(limitTicks(*plot.yAxis, 8));
    }

    void theWheelScrollsALowPageAndZoomsWithCtrl() {
        Driver& user = *m_user;
        user.window().resize(1280, 600);
        user.startWith("three-factor-2026", "2026-09-30", "200");
        const QWidget& view = user.showView("overview");
        QVERIFY(user.settle());
        const QScrollBar& bar = *view.findChild<QScrollArea*>()->verticalScrollBar();
        QTRY_VERIFY(bar.maximum() > 0);
        const auto* chart = view.findChild<XyChart*>();
        const QRectF before = chart->view();
        const auto turnWheel = [&](Qt::KeyboardModifiers keys) {
            const QPoint at = chart->mapTo(&user.window(), chart->rect().center());
            QWheelEvent turn(at, user.window().mapToGlobal(at), {}, {0, -120}, {}, keys, Qt::NoScrollPhase,
                             false);
            // Only an event that seems to be the system's is passed on to a widget's parents.
            QSpontaneKeyEvent::setSpontaneous(&turn);
            qApp->notify(user.window().windowHandle(), &turn);
        };
        turnWheel({});
        QVERIFY(bar.value() > 0);
        QCOMPARE(chart->view(), before);
        turnWheel(Qt::ControlModifier);
        QVERIFY(chart->view().width() > before.width());
    }

    void aDialogIsNoLargerThanTheScreen() {
        QDialog dialog;
        resizeWithinScreen(dialog, {300, 9000});
        QCOMPARE(dialog.width(), 300);
        QVERIFY(dialog.height() < dialog.screen()->availableSize().height());
    }

    void everyViewDrawsTheSmallestRun() {
        m_user->type("Scenarios", "1");
        m_user->type("Years", "1");
        QVERIFY(m_user->settle());
        m_user->visitEveryView();
        VERIFY_CONTAINS(m_user->verdictOf("long.p5.1y"), "(close)");
    }
};

QTEST_MAIN(WindowTest)
#include "window_test.moc"
