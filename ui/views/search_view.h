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

/// What the calibrator and the frontier share: settings on the left, and the outcome of a long search on the
/// right. A search has an engine of its own, so the candidate can be edited meanwhile.
class SearchView : public View {
    Q_OBJECT

public:
    bool isBusy() const { return m_worker.isBusy(); }
    /// Whether it is searching, or working out what to tick.
    bool isWorking() const { return m_thread.isBusy(); }
    const Study& study() const { return m_study; }

protected:
    /// `invitation` is shown until there is an outcome.
    SearchView(Document& document, const QString& verb, const QString& invitation);

    /// The search with the present settings, which ends early when `stopEarly` is asked. Throws InputError.
    virtual Worker::Task prepare(std::stop_token stopEarly) = 0;
    /// Whether it has something to show when stopped early.
    virtual bool keepsBestSoFar() const = 0;
    QString draw() override;
    /// `hint` says how to work the page.
    void showOutcome(Study study, const QString& hint = {});

    /// Says what it is doing, unless a search is under way.
    void showStage(const QString& stage);
    Document& document() { return m_document; }
    EngineThread& engineThread() { return m_thread; }
    QBoxLayout& settings() { return *m_settings; }
    QBoxLayout& actions() { return *m_actions; }
    FreeParameterList& freeParameters() { return *m_free; }
    StudyPage& page() { return *m_page; }
    /// Changes the candidate that the search was of, which it selects.
    void load(const std::function<void(RunRequest&)>& change);

private:
    void startOrStop();
    void drawOutcome();
    void showState(const QString& problem = {});

    Document& m_document;
    QString m_verb;
    EngineThread m_thread;
    Worker m_worker;
    std::stop_source m_stopEarly;
    /// The candidate of the search that is under way, and that of the outcome which is shown.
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
