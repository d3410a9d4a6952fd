#include "tests/support/driver.h"
#include "tests/support/requests.h"
#include "ui/charts/chart.h"
#include "ui/files/data_files.h"
#include "ui/widgets/collapsible_section.h"
#include "ui/window/manual.h"

#include <QAbstractItemView>
#include <QAbstractSlider>
#include <QAbstractSpinBox>
#include <QAccessible>
#include <QHeaderView>
#include <QPlainTextEdit>
#include <QScrollBar>
#include <QTabBar>
#include <QTextEdit>

using namespace plumb;

namespace {

template <class... Kinds>
bool isAny(const QObject* object) {
    return (... || (qobject_cast<const Kinds*>(object) != nullptr));
}

/// Not the parts that Qt builds a control from, nor a card that is only read.
bool isControl(const QWidget& widget) {
    if (isAny<QScrollBar, QHeaderView>(&widget) ||
        isAny<QAbstractSpinBox, QComboBox, QTabBar, QTableView>(widget.parent()))
        return false;
    if (widget.parent()->inherits("plumb::CardRow"))
        return widget.cursor().shape() == Qt::PointingHandCursor;
    return isAny<QAbstractButton, QAbstractSlider, QAbstractSpinBox, QAbstractItemView, QComboBox, QLineEdit,
                 QTextEdit, QPlainTextEdit, QTabBar, Chart>(&widget);
}

/// On Linux, Qt gives a drop-down's present choice as its name, and leaves its own to a label.
QString nameOf(QWidget& control) {
    if (!isAny<QComboBox>(&control))
        return QAccessible::queryAccessibleInterface(&control)->text(QAccessible::Name);
    const auto labels = QAccessible::queryAccessibleInterface(&control)->relations(QAccessible::Label);
    return labels.empty() ? control.accessibleName() : labels.front().first->text(QAccessible::Name);
}

QString placeOf(const QWidget& widget) {
    QStringList path;
    for (const QWidget* each = &widget; each != nullptr; each = each->parentWidget())
        if (path.empty() || !each->objectName().isEmpty() || each->isWindow())
            path.prepend(QString(each->metaObject()->className()) + ' ' + each->objectName());
    return path.join(" / ");
}

/// Presses Tab until the focus comes round, and says which controls it missed and which have no name.
QStringList faultsIn(QWidget& window) {
    window.activateWindow();
    if (!QTest::qWaitForWindowActive(&window))
        return {"The window did not open."};
    std::set<QWidget*> reached;
    // A page of text keeps the focus while it steps through its links.
    constexpr int kMostLinks = 40;
    for (int repeats = 0; repeats < kMostLinks;) {
        QTest::keyClick(QApplication::focusWidget() != nullptr ? QApplication::focusWidget() : &window,
                        Qt::Key_Tab);
        repeats = reached.insert(QApplication::focusWidget()).second ? 0 : repeats + 1;
    }
    QStringList faults;
    for (QWidget* control : window.findChildren<QWidget*>()) {
        if (!control->isVisible() || control->window() != &window || !isControl(*control))
            continue;
        if (nameOf(*control).isEmpty())
            faults << "No name: " + placeOf(*control);
        if (control->isEnabled() && !reached.contains(control))
            faults << "Not reached by Tab: " + placeOf(*control);
    }
    return faults;
}

} // namespace

class AccessibilityTest : public QObject {
    Q_OBJECT

    std::optional<Driver> m_user;
    QStringList m_faults;

    void check(QWidget& window) {
        window.show();
        m_faults << faultsIn(window);
    }

    void checkNextDialog() {
        Driver::answer<QDialog>([this](QDialog& dialog) {
            check(dialog);
            dialog.reject();
        });
    }

private slots:
    void init() {
        m_faults.clear();
        m_user.emplace();
        m_user->startWithMigration("2020-12-31", "300");
        QVERIFY(m_user->settle());
    }

    void cleanup() {
        m_user.reset();
        m_faults.removeDuplicates();
        QVERIFY2(m_faults.empty(), qPrintable(m_faults.join('\n')));
    }

    void theInputs() {
        m_user->type("Subset", "50");
        m_user->window().restoreLayout();
        for (CollapsibleSection* section : m_user->window().findChildren<CollapsibleSection*>())
            section->setOpen(true);
        QVERIFY(m_user->settle());
        check(m_user->window());
        m_user->document().addCandidate("files",
                                        asImportedRequest(academyRequest(50, 24), {"ust_1y", "ust_20y"}));
        QVERIFY(m_user->settle());
        check(m_user->window());
    }

    void everyPageAndThePresentation() {
        m_user->press("Ctrl+D");
        m_user->press("F9");
        for (const View* view : m_user->window().views().views()) {
            m_user->showView(view->objectName());
            QVERIFY(m_user->settle());
            check(m_user->window());
        }
        m_user->press("F11");
        check(m_user->window());
    }

    void theDialogs() {
        Driver& user = *m_user;
        for (CollapsibleSection* section : user.window().findChildren<CollapsibleSection*>())
            section->setOpen(true);
        user.showView("criteria");
        for (const char* button : {"Edit correlations", "Edit transitions", "decide", "edit naic-2023"}) {
            checkNextDialog();
            user.find<QAbstractButton>(button).click();
        }
        for (QAction* action : user.window().findChildren<QAction*>())
            if (action->text() == "Mark as &Chosen…" || action->text() == "E&xport Scenarios…") {
                checkNextDialog();
                action->trigger();
            }
        checkNextDialog();
        importData(
            user.document(),
            writeFile(user.path("curves.csv"), "Date,1 Yr,20 Yr\n12/30/2020,0.1,1.4\n12/31/2020,0.2,1.5\n"),
            &user.window());
        checkNextDialog();
        importData(user.document(),
                   writeFile(user.path("set.csv"),
                             "Scenario,Month,UST 20Y\n1,0,0.03\n1,1,0.04\n2,0,0.03\n2,1,0.02\n"),
                   &user.window());
        Manual manual(&user.window());
        check(manual);
    }
};

QTEST_MAIN(AccessibilityTest)
#include "accessibility_test.moc"
