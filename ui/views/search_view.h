// The base of the calibration and frontier pages, with settings on the left and a search's outcome on the
// right. A search has its own engine, so the candidate can be edited while it runs.
#pragma once

#include "ui/document/worker.h"
#include "ui/views/view.h"

#include <QBoxLayout>
#include <QLabel>

class QProgressBar;
class QPushButton;

namespace plumb {

class FreeParameterList;
class StudyPage;

class SearchView : public View {
    Q_OBJECT

public:
    /// Returns whether a search is running.
    bool isBusy() const { return m_worker.isBusy(); }
    /// Returns whether a search, or the suggestion of free parameters, is running.
    bool isWorking() const { return m_thread.isBusy(); }
    const Study& study() const { return m_study; }

protected:
    /// `verb` labels the start button, and `invitation` is shown until there is an outcome.
    SearchView(Document& document, const QString& verb, const QString& invitation);

    /// Returns a task that searches with the current settings, or throws InputError if they are invalid.
    /// `stopEarly` is signaled only if keepsBestSoFar() is true; otherwise stopping cancels the task.
    virtual Worker::Task makeSearchTask(std::stop_token stopEarly) = 0;
    /// Returns whether a search that is stopped early still has an outcome to show.
    virtual bool keepsBestSoFar() const = 0;
    QString draw() override;
    /// Shows a finished search. `hint` tells the user how to interact with the page.
    void showOutcome(Study study, const QString& hint = {});

    /// Shows a status message, unless a search is running.
    void showStage(const QString& stage);
    Document& document() { return m_document; }
    EngineThread& engineThread() { return m_thread; }
    QBoxLayout& settings() { return *m_settings; }
    QBoxLayout& actions() { return *m_actions; }
    FreeParameterList& freeParameters() { return *m_free; }
    StudyPage& page() { return *m_page; }
    /// Selects the searched candidate and applies `change` as one undo step, or reports that it was removed.
    void load(const std::function<void(RunRequest&)>& change);

private:
    /// Starts a search, or stops the running one. A second stop cancels it without keeping its best result.
    void startOrStop();
    void drawOutcome();
    /// Shows whether a search is running, and replaces the status message with `problem`.
    void showState(const QString& problem = {});

    Document& m_document;
    QString m_verb;
    EngineThread m_thread;
    Worker m_worker;
    std::stop_source m_stopEarly;
    /// The candidate of the running search, and the candidate of the displayed outcome.
    Document::Entry m_searching;
    Document::Entry m_searched;
    Study m_study;
    QBoxLayout* m_settings;
    QBoxLayout* m_actions;
    FreeParameterList* m_free;
    QPushButton* m_start;
    QProgressBar* m_progress;
    QLabel* m_stage;
    QLabel* m_staleness;
    QLabel* m_headline;
    QLabel* m_remark;
    StudyPage* m_page;
};

} // namespace plumb
