#include "ui/window/main_window.h"

#include "core/files/permissions.h"
#include "core/files/toml_table.h"
#include "core/text/algorithms.h"
#include "ui/document/qt_text.h"
#include "ui/editors/candidate_list.h"
#include "ui/editors/input_panel.h"
#include "ui/files/calibration_files.h"
#include "ui/files/data_files.h"
#include "ui/files/export_dialog.h"
#include "ui/files/reserve_files.h"
#include "ui/report/record_actions.h"
#include "ui/report/review_actions.h"
#include "ui/report/year_actions.h"
#include "ui/views/baseline_button.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/text_field.h"
#include "ui/window/go_to_box.h"
#include "ui/window/manual.h"
#include "ui/window/presentation.h"
#include "ui/window/result_header.h"
#include "ui/window/run_status.h"
#include "ui/window/view_tabs.h"
#include "ui/window/walk_through_bar.h"

#include <QAction>
#include <QApplication>
#include <QFileInfo>
#include <QMenu>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QSplitter>
#include <QStatusBar>
#include <QToolBar>
#include <QToolButton>

#include <algorithm>

namespace plumb {

MainWindow::MainWindow(Document::InitialProject initial) : MainWindow(initial, Theme::ScopedNoStyleSheet()) {}

MainWindow::MainWindow(Document::InitialProject initial, const Theme::ScopedNoStyleSheet& /*guard*/)
    : m_document(initial), m_runner(m_document, m_engine, initial == Document::InitialProject::Example),
      m_sketcher(m_document, [this] { return onScreen(); }), m_files(m_document, this),
      m_recovery(m_document, this), m_tools(new QToolBar), m_candidates(new CandidateList(m_document)),
      m_inputs(new InputPanel(m_document)), m_views(new ViewTabs(m_document, m_engine)),
      m_guide(new WalkThroughBar(*m_views)), m_goTo(new GoToBox(m_document, *m_views, *m_inputs)),
      m_split(new QSplitter), m_pages(new PageStack({960, 520})) {
    m_tools->setIconSize({18, 18});
    m_split->setHandleWidth(1);
    m_split->setChildrenCollapsible(false);
    m_split->addWidget(makeInputPane());
    m_split->addWidget(makeResultPane());
    m_split->setStretchFactor(1, 1);
    m_split->setSizes({332, 1034});
    m_pages->add(m_split);
    auto* center = new QWidget;
    makeLayout<QVBoxLayout>({m_guide, {m_pages, 1}}, center, 0);
    setCentralWidget(center);
    menuBar()->setCornerWidget(m_goTo);
    m_runner.setScreen([this] { return onScreen(); });
    setAcceptDrops(true);
    resize(1366, 768);

    addFileMenu();
    addEditMenu();
    addCandidateMenu();
    addRunMenu();
    addViewMenu();
    addHelpMenu();
    for (QToolButton* button : m_tools->findChildren<QToolButton*>())
        button->setFocusPolicy(Qt::TabFocus);
    // A field that lost the focus during the change would otherwise hand its text to another candidate.
    connect(&m_document, &Document::aboutToChange, this, [this] {
        if (auto* field = qobject_cast<TextField*>(focusWidget()))
            field->revert();
    });
    connect(&m_document, &Document::fileChanged, this, &MainWindow::showFileName);
    showFileName();
    m_candidates->setFocus();
}

// The widgets refer to the document, so they must be destroyed first.
MainWindow::~MainWindow() {
    for (QLineEdit* field : findChildren<QLineEdit*>())
        field->blockSignals(true);
    delete takeCentralWidget();
}

std::unique_ptr<MainWindow> MainWindow::openAtLaunch(const QString& project) {
    const bool recovered = m_recovery.offer();
    if (project.isEmpty() ||
        (recovered && !m_document.file().isEmpty() && QFileInfo(m_document.file()) == QFileInfo(project)))
        return nullptr;
    if (!recovered) {
        m_files.open(project);
        return nullptr;
    }
    auto second = std::make_unique<MainWindow>();
    second->show();
    return second->files().open(project) ? std::move(second) : nullptr;
}

OnScreen MainWindow::onScreen() const {
    return m_pages->current() == m_presentation ? m_presentation->view().onScreen()
                                                : m_views->currentView().onScreen();
}

QWidget* MainWindow::makeInputPane() {
    auto* side = new QWidget;
    side->setMinimumWidth(320);
    auto* inset = makeLayout<QVBoxLayout>({m_candidates});
    inset->setContentsMargins(10, 0, 10, 8);
    auto* layout = makeLayout<QVBoxLayout>({m_tools, inset, {m_inputs, 1}}, side, 2);
    layout->setContentsMargins(0, 2, 0, 0);
    return side;
}

QWidget* MainWindow::makeResultPane() {
    auto* side = new QWidget;
    makeLayout<QVBoxLayout>({new ResultHeader(m_document, m_runner), {m_views, 1}}, side, 0);
    return side;
}

void MainWindow::addFileMenu() {
    QMenu& menu = *menuBar()->addMenu(tr("&File"));
    m_tools->addAction(menu.addAction(theme().icon("new"), tr("&New Project"), QKeySequence::New, &m_files,
                                      &ProjectFiles::startNew));
    m_tools->addAction(menu.addAction(theme().icon("open"), tr("&Open…"), QKeySequence::Open, &m_files,
                                      &ProjectFiles::askAndOpen));
    QMenu* recent = menu.addMenu(tr("Open &Recent"));
    recent->setObjectName("recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { m_files.listRecent(*recent); });
    m_tools->addAction(
        menu.addAction(theme().icon("save"), tr("&Save"), QKeySequence::Save, &m_files, &ProjectFiles::save));
    menu.addAction(tr("Save &As…"), QKeySequence("Ctrl+Shift+S"), &m_files, &ProjectFiles::saveAs);
    menu.addAction(tr("Save Se&lf-Contained Copy…"), &m_files, &ProjectFiles::saveSelfContainedCopy);
    menu.addAction(tr("Roll &Forward a Year…"), this, [this] {
        if (m_files.ensureSaved())
            askAndRollForward(m_document, this);
    });
    menu.addSeparator();
    menu.addAction(tr("Import &Curve or History…"), this, [this] { askAndImportCurve(m_document, this); });
    menu.addAction(tr("I&mport Scenarios…"), QKeySequence("Ctrl+I"), this,
                   [this] { askAndImportScenarios(m_document, this); });
    menu.addAction(tr("E&xport Scenarios…"), QKeySequence("Ctrl+E"), this,
                   [this] { ExportDialog(m_document, this).exec(); });
    menu.addAction(tr("A&ttach Results…"), this, [this] { askAndAttachResults(m_document, this); });
    menu.addSeparator();
    menu.addAction(tr("&Import Calibration…"), this, [this] { askAndImportCalibration(m_document, this); });
    menu.addAction(tr("&Export Calibration…"), this, [this] { askAndExportCalibration(m_document, this); });
    menu.addSeparator();
    menu.addAction(tr("Save Mem&o…"), QKeySequence("Ctrl+M"), this,
                   [this] { askAndSaveMemo(m_document, this); });
    menu.addAction(tr("Save Revie&w Report…"), this, [this] { askAndSaveReviewReport(m_document, this); });
    menu.addSeparator();
    menu.addAction(tr("&Quit"), QKeySequence("Ctrl+Q"), this, &QWidget::close);
}

void MainWindow::addEditMenu() {
    QMenu& menu = *menuBar()->addMenu(tr("&Edit"));
    QAction* undo = m_document.undoStack().createUndoAction(this, tr("&Undo"));
    undo->setIcon(theme().icon("undo"));
    undo->setShortcuts(QKeySequence::Undo);
    QAction* redo = m_document.undoStack().createRedoAction(this, tr("&Redo"));
    redo->setIcon(theme().icon("redo"));
    redo->setShortcuts({QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")});
    menu.addActions({undo, redo});
    m_tools->addSeparator();
    m_tools->addActions({undo, redo});
    menu.addSeparator();
    menu.addAction(tr("&Paste Curve"), QKeySequence("Ctrl+Shift+V"), this, [this] {
        if (document().request().isImported())
            return showMessage(
                this, tr("Scenario files have their own starting curve, which cannot be replaced."), true);
        m_showInputs->setChecked(true);
        m_inputs->revealStart().pasteCurve();
    });
    menu.addAction(tr("Reset Parameters to Pre&set"), this, [this] {
        runAndShowErrors(this, [this] {
            m_document.edit(tr("Reset Parameters"), [](RunRequest& request) {
                if (request.hasModel())
                    request.simulation().parameters = request.calibration().values;
            });
        });
    });
}

void MainWindow::addCandidateMenu() {
    QMenu& menu = *menuBar()->addMenu(tr("&Candidate"));
    QMenu& add = *menu.addMenu(theme().icon("add"), tr("&Add Candidate"));
    Notices notices;
    for (const std::string& name : presetCalibrationNames())
        add.addAction(toQString(name + " – " + loadCalibration(name, notices).title), this,
                      [this, name] { addCalibration(m_document, toQString(name), this); })
            ->setObjectName(toQString("add " + name));
    add.addSeparator();
    add.addAction(tr("From a Calibration File…"), this,
                  [this] { askAndImportCalibration(m_document, this); });
    add.addAction(tr("From Scenario Files…"), this, [this] { askAndImportScenarios(m_document, this); });
    QAction* duplicate = menu.addAction(
        theme().icon("duplicate"), tr("&Duplicate Candidate"), QKeySequence("Ctrl+D"), this, [this] {
            runAndShowErrors(
                this, [this] { m_document.addCandidate(m_document.current().name, m_document.request()); });
        });
    menu.addAction(tr("Re&name Candidate"), Qt::Key_F2, this, [this] {
        m_showInputs->setChecked(true);
        m_candidates->renameCurrent();
    });
    QAction* remove = menu.addAction(theme().icon("remove"), tr("&Remove Candidate"), &m_document,
                                     &Document::removeCurrentCandidate);
    const auto enableRemove = [this, remove] { remove->setEnabled(m_document.entries().size() > 1); };
    connect(&m_document, &Document::changed, remove, enableRemove);
    enableRemove();

    QAction* recover = menu.addAction(tr("Recover the &Generator"), this, &MainWindow::recoverGenerator);
    QAction* fit = menu.addAction(tr("&Fit a Model to These Scenarios"), this, &MainWindow::fitModel);
    const auto enableForFiles = [this, recover, fit] {
        for (QAction* action : {recover, fit})
            action->setEnabled(m_document.request().isImported());
    };
    connect(&m_document, &Document::changed, fit, enableForFiles);
    connect(&m_inputs->source(), &SourceEditor::recoveryRequested, recover, &QAction::trigger);
    connect(&m_inputs->source(), &SourceEditor::fitRequested, fit, &QAction::trigger);
    enableForFiles();

    QAction* pin = baselineAction(m_document, this);
    pin->setShortcut(QKeySequence("Ctrl+B"));
    menu.addAction(pin);
    menu.addAction(tr("Mark as &Chosen…"), this, [this] { askForChoice(m_document, this); });
    m_tools->addSeparator();
    m_tools->addActions({add.menuAction(), duplicate, remove});
    qobject_cast<QToolButton*>(m_tools->widgetForAction(add.menuAction()))
        ->setPopupMode(QToolButton::InstantPopup);
    m_candidates->addActions(menu.actions());
    m_candidates->setContextMenuPolicy(Qt::ActionsContextMenu);
}

void MainWindow::recoverGenerator() {
    if (const RecoveryOutcome outcome = addReplayCandidate(m_document, this);
        outcome == RecoveryOutcome::Added)
        m_views->showView("recovery");
    else if (outcome == RecoveryOutcome::FitRequested)
        fitModel();
}

void MainWindow::fitModel() {
    if (addFittedCandidate(m_document, this))
        m_views->showView("gaps");
}

void MainWindow::addRunMenu() {
    QMenu& menu = *menuBar()->addMenu(tr("&Run"));
    menu.addAction(tr("&Run Again"), Qt::Key_F5, this,
                   [this] { runAndShowErrors(this, [this] { m_runner.runAgain(); }); });
    QAction* cancel = menu.addAction(tr("&Cancel"), Qt::Key_Escape, &m_runner, &Runner::cancel);
    cancel->setEnabled(false);
    connect(&m_runner, &Runner::stateChanged, cancel,
            [this, cancel] { cancel->setEnabled(m_runner.state() == Runner::State::Running); });
    menu.addAction(tr("&Verify Stored Results"), this, [this] { verifyAndShowOutcome(m_document, this); });
    QLabel* warning = plainLabel({}, "problem");
    warning->hide();
    connect(&m_recovery, &CrashRecovery::failed, warning, [warning](const QString& message) {
        warning->setText(message);
        warning->show();
    });
    statusBar()->addPermanentWidget(warning);
    statusBar()->addPermanentWidget(new RunStatus(m_runner, cancel), 1);
}

void MainWindow::addViewMenu() {
    QMenu& menu = *menuBar()->addMenu(tr("&View"));
    for (size_t index = 0; index < m_views->questions().size(); ++index)
        menu.addAction(m_views->questions()[index].title, QKeySequence(QString("Ctrl+%1").arg(index + 1)),
                       this, [this, index] { m_views->showQuestion(index); });
    menu.addAction(tr("&Go To…"), this,
                   [this] {
                       m_goTo->setFocus();
                       m_goTo->selectAll();
                   })
        ->setShortcuts({QKeySequence("Ctrl+K"), QKeySequence::Find});
    menu.addSeparator();
    m_showInputs = menu.addAction(theme().icon("inputs"), tr("&Inputs"));
    m_showInputs->setToolTip(tr("Fold the inputs away, or bring them back (F9)"));
    m_showInputs->setShortcut(Qt::Key_F9);
    m_showInputs->setIconVisibleInMenu(false);
    m_showInputs->setCheckable(true);
    m_showInputs->setChecked(true);
    connect(m_showInputs, &QAction::toggled, m_split->widget(0), &QWidget::setVisible);
    m_views->addLeadingAction(m_showInputs);
    QAction* presenting =
        menu.addAction(tr("&Presentation"), Qt::Key_F11, this, &MainWindow::setPresentationMode);
    presenting->setCheckable(true);
    connect(m_goTo, &GoToBox::leaving, this, [this, presenting](bool forAnInput) {
        if (presenting->isChecked())
            presenting->trigger();
        if (forAnInput)
            m_showInputs->setChecked(true);
    });
    m_presentation = new Presentation(m_document, m_runner, m_engine, presenting);
    m_pages->add(m_presentation);
    QAction* dark = menu.addAction(tr("&Dark Theme"), this, [](bool chosen) {
        QSettings().setValue("dark", chosen);
        Theme::instance().apply(chosen);
    });
    dark->setCheckable(true);
    dark->setChecked(theme().isDark());
}

void MainWindow::setPresentationMode(bool presenting) {
    m_pages->setCurrent(presenting ? static_cast<QWidget*>(m_presentation) : m_split);
    statusBar()->setVisible(!presenting);
}

void MainWindow::addHelpMenu() {
    QMenu& menu = *menuBar()->addMenu(tr("&Help"));
    menu.addAction(tr("&Manual"), Qt::Key_F1, this, [this] {
        auto* manual = findChild<Manual*>();
        if (manual == nullptr)
            manual = new Manual(this);
        manual->show();
        manual->activateWindow();
    });
    menu.addAction(tr("&Walk-throughs"), m_guide, &WalkThroughBar::offer);
    menu.addAction(tr("&About Plumbline"), this, [this] {
        showMessage(
            this,
            tr("Plumbline %1\nA workbench for reviewing economic scenario generators.\n\nFree software under "
               "the GNU General Public License, version 3 or later. Yields are from the US Treasury and the "
               "Federal Reserve's H.15 release.")
                .arg(toQString(programVersion())),
            false);
    });
    menu.addAction(tr("About &Qt"), qApp, &QApplication::aboutQt);
}

void MainWindow::showFileName() {
    const QString name =
        m_document.file().isEmpty() ? tr("Untitled") : QFileInfo(m_document.file()).fileName();
    setWindowTitle(QString(name).replace("[*]", "[*][*]") +
                   (isReadOnly(toPath(m_document.file())) ? tr(" (read-only)") : QString()) +
                   "[*] – Plumbline");
    setWindowModified(m_document.isModified());
}

void MainWindow::restoreLayout() {
    const QSettings settings;
    const QSize room = screen()->availableSize();
    if (!restoreGeometry(settings.value("geometry").toByteArray()) &&
        (room.width() <= width() || room.height() <= height())) {
        resizeWithinScreen(*this, size());
        setWindowState(Qt::WindowMaximized);
    }
    m_split->restoreState(settings.value("split").toByteArray());
    m_showInputs->setChecked(settings.value("inputs", true).toBool());
    m_views->showView(settings.value("view", "overview").toString());
    if (!settings.value("welcomed").toBool())
        m_guide->offer();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(m_files.confirmClose());
    QSettings settings;
    settings.setValue("geometry", saveGeometry());
    if (m_showInputs->isChecked())
        settings.setValue("split", m_split->saveState());
    settings.setValue("inputs", m_showInputs->isChecked());
    settings.setValue("welcomed", true);
    settings.setValue("view", m_views->currentView().objectName());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (const QList<QUrl> urls = event->mimeData()->urls(); std::ranges::any_of(urls, &QUrl::isLocalFile))
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    // The drop is handled later, so that a dialog does not block the program that the file came from.
    QMetaObject::invokeMethod(
        this,
        [this, urls = event->mimeData()->urls()] {
            runAndShowErrors(this, [&] { openDropped(droppedPath(urls)); });
        },
        Qt::QueuedConnection);
}

void MainWindow::openDropped(const QString& file) {
    const QString extension = QFileInfo(file).suffix().toLower();
    if (QStringList{"csv", "txt", "tsv", "xml", "xlsx", "xls", "zip"}.contains(extension) ||
        QFileInfo(file).isDir())
        importData(m_document, file, this);
    else if (extension != "toml")
        m_files.open(file);
    else
        runAndShowErrors(this, [&] {
            TomlTable table =
                TomlTable::parse(readTextFile(toPath(file), kSettingsFileLimitMb), file.toStdString());
            if (table.has("criterion"))
                m_inputs->packs().loadPack(file);
            else if (table.isText("base") && contains(presetContractNames(), table.text("base")))
                addContract(m_document, file, this);
            else
                addCalibration(m_document, file, this);
        });
}

} // namespace plumb
