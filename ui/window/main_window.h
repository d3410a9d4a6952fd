#pragma once

#include "ui/document/runner.h"
#include "ui/files/project_files.h"
#include "ui/files/recovery.h"

#include <QCloseEvent>
#include <QDragEnterEvent>
#include <QDropEvent>
#include <QMainWindow>

class QSplitter;
class QStackedWidget;
class QToolBar;

namespace plumb {

class CandidateList;
class InputPanel;
class Presentation;
class ViewTabs;

/// Wires the document, the runner, the editors and the views together.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Document& document() { return m_document; }
    Runner& runner() { return m_runner; }
    /// Whether a run, or a view, is still being worked out.
    bool isBusy() const { return m_engine.isBusy(); }
    ProjectFiles& files() { return m_files; }
    Recovery& recovery() { return m_recovery; }
    ViewTabs& views() { return *m_views; }

    /// Offers any unsaved work back, and opens the project, if one is named. If the user takes up work on
    /// another file, the project gets a window of its own, which is returned.
    std::unique_ptr<MainWindow> openAtLaunch(const QString& project);

    void present(bool presenting);
    /// The size, split and view of the last time.
    void restoreLayout();

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QWidget* inputSide();
    QWidget* resultSide();
    void addFileMenu();
    void addEditMenu();
    void addCandidateMenu();
    void addRunMenu();
    void addViewMenu();
    void addHelpMenu();
    void fitModel();
    void openDropped(const QString& file);
    void showFileName();

    EngineThread m_engine;
    Document m_document;
    Runner m_runner;
    ProjectFiles m_files;
    Recovery m_recovery;
    QToolBar* m_tools;
    CandidateList* m_candidates;
    InputPanel* m_inputs;
    ViewTabs* m_views;
    QSplitter* m_split;
    QStackedWidget* m_pages;
    Presentation* m_presentation = nullptr;
};

} // namespace plumb
