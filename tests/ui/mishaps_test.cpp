#include "tests/support/driver.h"
#include "tests/support/requests.h"
#include "ui/files/export_dialog.h"

#include <QDir>
#include <QMenu>
#include <QMenuBar>
#include <QSignalSpy>
#include <QSlider>
#include <QToolBar>
#include <QToolButton>

#include <random>

using namespace plumb;

namespace {

Application& application() {
    return *qobject_cast<Application*>(qApp);
}

/// A user who does anything, finishes little, and leaves every dialog at once.
class Monkey {
public:
    Monkey(Driver& user, unsigned seed) : m_user(user), m_random(seed) {
        QObject::connect(&m_leaving, &QTimer::timeout, [] {
            if (QWidget* popup = QApplication::activePopupWidget())
                popup->close();
            else if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget()))
                dialog->reject();
        });
        m_leaving.start(10);
    }

    void act() {
        switch (m_random() % 10) {
        case 0:
        case 1:
        case 2:
            typeHalfAValue();
            break;
        case 3:
        case 4:
            if (auto* button = anyInSight<QToolButton>(*m_user.window().findChild<QToolBar*>()))
                Driver::click(*button);
            break;
        case 5:
            triggerAnAction();
            break;
        case 6:
            m_user.press(anyOf(std::array{"Ctrl+Z", "Ctrl+Y", "Ctrl+D", "Ctrl+B", "F2", "F5", "F11", "Esc",
                                          "Tab", "Return", "Down", "Ctrl+2", "Ctrl+3", "F9", "Ctrl+K"}));
            break;
        case 7:
            if (auto* box = anyInSight<QComboBox>(m_user.window()); box != nullptr && box->count() > 0)
                Driver::choose(
                    *box, box->itemText(static_cast<int>(m_random() % static_cast<unsigned>(box->count()))));
            break;
        case 8:
            if (auto* slider = anyInSight<QSlider>(m_user.window()))
                QTest::keyClick(slider, Qt::Key_PageUp);
            break;
        default:
            m_user.document().select(static_cast<int>(m_random() % m_user.document().entries().size()));
        }
        QTest::qWait(static_cast<int>(m_random() % 8));
    }

private:
    template <class List>
    typename List::value_type anyOf(const List& list) {
        return list.at(m_random() % static_cast<unsigned>(list.size()));
    }

    template <class Widget>
    Widget* anyInSight(QWidget& within) {
        QList<Widget*> all = within.findChildren<Widget*>();
        all.removeIf([](const Widget* widget) { return !widget->isVisible() || !widget->isEnabled(); });
        return all.isEmpty() ? nullptr : anyOf(all);
    }

    void typeHalfAValue() {
        if (auto* field = anyInSight<QLineEdit>(m_user.window())) {
            field->setFocus();
            field->selectAll();
            QTest::keyClicks(field,
                             anyOf(std::array{"2", "0.", "-", "3%", "1e", "0", "2020-1", "abc", "0.04"}));
        }
    }

    void triggerAnAction() {
        QList<QAction*> actions;
        for (const QMenu* menu : m_user.window().menuBar()->findChildren<QMenu*>())
            actions += menu->actions();
        // These two would leave the window under test.
        actions.removeIf(
            [](const QAction* action) { return action->text() == "&Quit" || action->text() == "&Manual"; });
        anyOf(actions)->trigger();
    }

    Driver& m_user;
    std::mt19937 m_random;
    QTimer m_leaving;
};

} // namespace

class MishapsTest : public QObject {
    Q_OBJECT

    std::optional<Driver> m_user;

    bool hasRecoveryCopy() const { return !QDir(CrashRecovery::folder()).entryList({"*.plumb"}).isEmpty(); }

private slots:
    void init() {
        m_user.emplace();
        m_user->startWith("airg", "2020-12-31", "64");
        m_user->type("Years", "3");
    }

    void undoTakesBackAHalfTypedValueWithItsCandidate() {
        Driver& user = *m_user;
        const QSignalSpy faults(&application(), &Application::faulted);
        const RunRequest before = user.document().request();
        addCalibration(user.document(), "three-factor-2026", &user.window());
        auto& field = user.control<QLineEdit>("rates.factor1.kappa");
        field.setFocus();
        QVERIFY(field.hasFocus());
        QTest::keyClicks(&field, "1");
        for (QToolButton* button : user.window().findChild<QToolBar*>()->findChildren<QToolButton*>())
            if (button->text().contains("Undo"))
                Driver::click(*button);
        QVERIFY(user.settle() && faults.isEmpty());
        QVERIFY(user.document().entries().size() == 1 && user.document().request() == before);
    }

    void theKeyboardComesBackWhenTwoDialogsCloseTogether() {
        Driver& user = *m_user;
        Driver::answer<ExportDialog>([&](ExportDialog& dialog) {
            Driver::chooseFile(user.path("scenarios"));
            Driver::reply(QMessageBox::Ok);
            dialog.accept();
        });
        user.press("Ctrl+E");
        QVERIFY(QFile::exists(user.path("scenarios.zip")));
        QTRY_COMPARE(QApplication::activeWindow(), &user.window());
    }

    void anExceptionInASlotIsToldAndLosesNothing() {
        QTRY_VERIFY_WITH_TIMEOUT(hasRecoveryCopy(), 60'000);
        QString said;
        Driver::reply(QMessageBox::Ok, &said);
        QTimer::singleShot(0, &m_user->window(), [] { throw std::out_of_range("map::at"); });
        QTRY_VERIFY(said.contains("map::at"));
        QVERIFY(hasRecoveryCopy() && m_user->window().isVisible());
    }

    void anExceptionThatEndsTheWindowLeavesTheRecoveryCopy() {
        m_user->relaunch();
        try {
            MainWindow window;
            window.document().edit("Size", [](RunRequest& request) { request.simulation().scenarios = 10; });
            QTRY_VERIFY_WITH_TIMEOUT(hasRecoveryCopy(), 60'000);
            throw std::runtime_error("the end");
        } catch (const std::runtime_error&) {
            QVERIFY(hasRecoveryCopy());
        }
    }

    void aCandidateThatCannotRunOpensAndCanBeMended() {
        Driver& user = *m_user;
        const QSignalSpy faults(&application(), &Application::faulted);
        Project project = user.document().project();
        project.candidates[0].request.simulation().parameters["rates.beta1"] = 7.0;
        saveProject(user.path("old.plumb").toStdString(), project, Overwrite::Always);
        user.document().open(user.path("old.plumb"));
        QVERIFY(user.settle());
        VERIFY_CONTAINS(user.find<QLabel>("failure").text(), "out of range");
        user.setParameter("rates.beta1", "0.005");
        QVERIFY(user.settle() && faults.isEmpty());
        QVERIFY(user.document().upToDate(user.document().current()));
    }

    void randomActionsRaiseNoFault_data() {
        QTest::addColumn<unsigned>("seed");
        const int seeds = std::max(2, qEnvironmentVariableIntValue("PLUMBLINE_SEEDS"));
        for (int seed = 1; seed <= seeds; ++seed)
            QTest::addRow("%d", seed) << static_cast<unsigned>(seed);
    }

    void randomActionsRaiseNoFault() {
        QFETCH(unsigned, seed);
        Driver& user = *m_user;
        const QSignalSpy faults(&application(), &Application::faulted);
        user.document().addCandidate("files",
                                     asImportedRequest(academyRequest(20, 24), {"ust_1y", "ust_20y"}));
        addCalibration(user.document(), "three-factor-2026", &user.window());
        Monkey monkey(user, seed);
        for (int action = 0; action < 300 && faults.isEmpty(); ++action)
            monkey.act();
        QVERIFY2(faults.isEmpty(), qPrintable(faults.value(0).value(0).toString()));
        const Project project = user.document().project();
        saveProject(user.path("after.plumb").toStdString(), project, Overwrite::Always);
        QVERIFY(std::ranges::equal(openProject(user.path("after.plumb").toStdString()).candidates,
                                   project.candidates, {}, &Candidate::request, &Candidate::request));
    }
};

int main(int argc, char** argv) {
    const Application program(argc, argv);
    MishapsTest test;
    return QTest::qExec(&test, argc, argv);
}

#include "mishaps_test.moc"
