// Operates the real window as a user would, for the tests of the user interface.
#pragma once

#include "tests/support/checks.h"
#include "ui/files/calibration_files.h"
#include "ui/views/option_bar.h"
#include "ui/views/study_page.h"
#include "ui/widgets/data_table_view.h"
#include "ui/window/application.h"
#include "ui/window/main_window.h"
#include "ui/window/view_tabs.h"

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QSettings>
#include <QTemporaryDir>
#include <QTimer>

#include <algorithm>

namespace plumb {

/// Owns a main window whose settings and files are kept in a temporary folder.
class Driver {
public:
    Driver() {
        QSettings::setDefaultFormat(QSettings::IniFormat);
        QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, m_folder.path());
        QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
        setUpApplication();
        relaunch();
    }

    void relaunch() {
        m_window.emplace().show();
        focusWindow();
    }

    MainWindow& window() { return *m_window; }
    Document& document() { return m_window->document(); }
    const Simulation& simulation() { return document().request().simulation(); }
    std::shared_ptr<const RunResult> result() { return document().resultOf(document().current().id); }
    QString path(const QString& name) const { return m_folder.filePath(name); }

    template <class Widget = QWidget>
    Widget& find(const QString& name, QObject* within = nullptr) {
        const QList<Widget*> all = (within != nullptr ? within : &window())->findChildren<Widget*>(name);
        // Several pages may have a widget of that name, and a user would take the visible one.
        const auto inSight =
            std::ranges::find_if(all, [](QObject* each) { return each->property("visible").toBool(); });
        Widget* const found = inSight != all.end() ? *inSight : all.value(0);
        if (found == nullptr)
            qFatal("The window has no %s", qPrintable(name));
        return *found;
    }

    /// Returns a control in the row of the parameter with this key.
    template <class Widget>
    Widget& control(const QString& key, const QString& name = {}) {
        return find<Widget>(name, &find(key));
    }

    /// Waits until the window has no work under way. Returns false after two minutes.
    [[nodiscard]] bool settle() {
        QApplication::processEvents();
        return QTest::qWaitFor([this] { return !m_window->isBusy(); }, 120'000);
    }

    static void type(QLineEdit& field, const QString& text) {
        field.setFocus();
        field.selectAll();
        QTest::keyClicks(&field, text);
        QTest::keyClick(&field, Qt::Key_Return);
    }
    void type(const QString& field, const QString& text) { type(find<QLineEdit>(field), text); }
    void setParameter(const QString& key, const QString& text) { type(control<QLineEdit>(key), text); }

    void press(const QKeySequence& keys) {
        focusWindow();
        QTest::keySequence(QApplication::focusWidget() != nullptr ? QApplication::focusWidget() : &window(),
                           keys);
    }
    void press(const char* keys) { press(QKeySequence(keys)); }

    QWidget& showView(const QString& name) {
        m_window->views().showView(name);
        return find<View>(name);
    }

    /// Shows a view, and waits for its study.
    const Study& study(const QString& name, const ChosenOptions& choices = {}) {
        auto& view = static_cast<StudyView&>(showView(name));
        view.options().choose(choices);
        if (!settle())
            qFatal("The study did not finish");
        return view.study();
    }

    /// Shows every page, and fails the test if an exception ended its study. The only exception allowed is
    /// the engine's refusal of work that does not apply to the candidate.
    void visitEveryView() {
        for (View* view : m_window->views().views()) {
            showView(view->objectName());
            QVERIFY(settle());
            QVERIFY(!view->grab().isNull());
            if (const auto* page = qobject_cast<StudyView*>(view); page != nullptr && page->study().error)
                QVERIFY2(page->study().error == ErrorCode::NotApplicable,
                         qPrintable(view->objectName() + ": " + asText(page->study().whyUnavailable)));
        }
    }

    static void choose(QComboBox& box, const QString& text) {
        box.setCurrentIndex(box.findText(text, Qt::MatchContains));
        emit box.activated(box.currentIndex());
    }

    static void click(QWidget& widget) { QTest::mouseClick(&widget, Qt::LeftButton); }

    /// Presses a button of the next message box.
    static void reply(QMessageBox::StandardButton button, QString* said = nullptr) {
        answer<QMessageBox>([button, said](QMessageBox& box) {
            if (said != nullptr)
                *said = box.text();
            box.button(button)->click();
        });
    }

    /// Makes the preset the only candidate.
    void startWith(const QString& preset, const QString& date, const QString& scenarios = "10,000") {
        addCalibration(document(), preset, &window());
        while (document().entries().size() > 1) {
            document().select(0);
            document().removeCurrentCandidate();
        }
        type("Scenarios", scenarios);
        choose(find<QComboBox>("Start"), date);
    }

    /// Starts with the preset three-factor-2026, and gives it the rating migration model.
    void startWithMigration(const QString& date, const QString& scenarios) {
        startWith("three-factor-2026", date, scenarios);
        useMigration();
    }
    void useMigration() {
        document().edit("Use Migration", [](RunRequest& request) {
            setValue(request.simulation().parameters, "credit.model", "migration");
        });
    }

    /// Returns the text of every visible explanation of a rejected edit.
    QString problems() {
        QString text;
        for (const QLabel* label : m_window->findChildren<QLabel*>("problem"))
            text += label->isVisible() ? label->text() : QString();
        return text;
    }

    /// Shows the criteria, and selects the first with this id.
    DataTableView& selectCriterion(const std::string& id) {
        auto& table = find<DataTableView>("criteria", &showView("criteria"));
        const auto& rows = table.contents().rows;
        const auto row = std::ranges::find(rows, id, [](const auto& cells) { return cells.at(2).text; });
        table.selectRow(static_cast<int>(row - rows.begin()));
        return table;
    }

    /// Returns the verdict that the criteria view shows for this id.
    QString verdictOf(const QString& id) {
        for (const auto& row : find<DataTableView>("criteria", &showView("criteria")).contents().rows)
            if (row.at(2).text == id.toStdString())
                return asText(row.at(0).text);
        return {};
    }

    /// Handles the next dialog that opens.
    template <class Dialog>
    static void answer(std::function<void(Dialog&)> reply) {
        auto* poll = new QTimer(qApp);
        QObject::connect(poll, &QTimer::timeout, [poll, reply = std::move(reply)] {
            if (auto* dialog = qobject_cast<Dialog*>(QApplication::activeModalWidget())) {
                poll->stop();
                poll->deleteLater();
                reply(*dialog);
            }
        });
        poll->start(5);
    }

    static void chooseFile(const QString& file) {
        answer<QFileDialog>([file](QDialog& dialog) {
            dialog.findChild<QLineEdit*>("fileNameEdit")->setText(file);
            dialog.accept();
        });
    }

private:
    void focusWindow() {
        m_window->activateWindow();
        if (!QTest::qWaitForWindowActive(&window()))
            qFatal("The window did not open");
    }

    QTemporaryDir m_folder;
    std::optional<MainWindow> m_window;
};

} // namespace plumb
