// The main window, which wires the document, the runner, the editors and the views together.
#pragma once

#include "ui/document/runner.h"
#include "ui/document/sketcher.h"
#include "ui/files/crash_recovery.h"
#include "ui/files/project_files.h"
#include "ui/widgets/page_stack.h"
#include "ui/widgets/theme.h"

#include <QCloseEvent>
#include <QDropEvent>
#include <QMainWindow>

class QSplitter;
class QToolBar;

namespace plumb {

class CandidateList;
class GoToBox;
class WalkThroughBar;
class InputPanel;
class Presentation;
class ViewTabs;

class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(Document::InitialProject initial = Document::InitialProject::New);
    ~MainWindow() override;

    Document& document() { return m_document; }
    Runner& runner() { return m_runner; }
    /// Returns whether a run, a sketch or a view is still being computed. Searches do not count.
    bool isBusy() const { return m_engine.isBusy() || m_sketcher.isBusy(); }
    ProjectFiles& files() { return m_files; }
    CrashRecovery& recovery() { return m_recovery; }
    ViewTabs& views() { return *m_views; }

    /// Offers to recover unsaved work, and opens `project` unless it is empty or was just recovered. If other
    /// work was recovered, shows `project` in a second window and returns that. Otherwise returns null.
    std::unique_ptr<MainWindow> openAtLaunch(const QString& project);

    void setPresentationMode(bool presenting);
    /// Restores the last session's geometry, splitter, input panel visibility and page. On first use,
    /// maximizes the window if the screen is small, and offers the walk-throughs.
    void restoreLayout();

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    /// Builds the window while `guard` keeps the style sheet removed, which makes construction faster.
    MainWindow(Document::InitialProject initial, const Theme::ScopedNoStyleSheet& guard);

    OnScreen onScreen() const;
    QWidget* makeInputPane();
    QWidget* makeResultPane();
    void addFileMenu();
    void addEditMenu();
    void addCandidateMenu();
    void addRunMenu();
    void addViewMenu();
    void addHelpMenu();
    /// Adds a candidate fitted to the current one's imported scenarios, and shows the page of their gaps.

    void fitModel();
    /// Adds the replay of the current candidate's files and shows its checks, or offers a fit if there is
    /// none.
    void recoverGenerator();
    void openDropped(const QString& file);
    void showFileName();

    EngineThread m_engine;
    Document m_document;
    Runner m_runner;
    Sketcher m_sketcher;
    ProjectFiles m_files;
    CrashRecovery m_recovery;
    QToolBar* m_tools;
    CandidateList* m_candidates;
    InputPanel* m_inputs;
    ViewTabs* m_views;
    WalkThroughBar* m_guide;
    GoToBox* m_goTo;
    QSplitter* m_split;
    PageStack* m_pages;
    Presentation* m_presentation = nullptr;
    QAction* m_showInputs = nullptr;
};

} // namespace plumb
