// Schedules the engine's work so that every candidate's result stays up to date.
#pragma once

#include "ui/document/document.h"
#include "ui/document/worker.h"

#include <QElapsedTimer>
#include <QTimer>

namespace plumb {

/// The current candidate runs first, and every candidate's main run comes before any supplementary run.
class Runner : public QObject {
    Q_OBJECT

public:
    enum class State { Idle, Running, Canceled, Failed };

    /// If `startsEarly` is true, the main fans are calculated while the window is still being built.
    Runner(Document& document, EngineThread& thread, bool startsEarly = false);

    State state() const { return m_state; }
    /// Returns why the run of the current candidate's inputs failed, or an empty string.
    QString failure() const;
    /// Returns whether the candidate's main run is done and only its supplementary runs remain.
    bool hasPartialRun(const Document::Entry& entry) const;
    /// Returns the last run's duration, with any finished supplementary runs, or 0 before the first run.
    double seconds() const { return m_seconds; }

    /// Clears the engine's caches and runs the current candidate, even if its result is up to date. Any
    /// series filter is first removed, as an undo step.
    void runAgain();
    /// Sets the function that tells previews which parts of the result are on screen.
    void setScreen(std::function<OnScreen()> screen) { m_screen = std::move(screen); }
    /// Stops the run under way. Nothing runs until the document changes, a drag ends or runAgain() is called.
    void cancel();

signals:
    void stateChanged();
    void progressed(double fraction, const QString& stage);

private:
    struct Failure {
        RunRequest request;
        QString message;
    };

    enum class Work {
        None,
        /// The main fans are calculated for a candidate that has nothing to show yet.
        FirstLook,
        MainRun,
        SupplementaryRuns,
        Preview,
        /// The verdicts that a preview left pending are evaluated while the slider is at rest.
        FollowUp,
    };

    void scheduleNext();
    Work workFor(const Document::Entry& entry) const;
    void start(Work work, const Document::Entry& entry, Worker::Task task);
    bool wantsFirstLook(const Document::Entry& entry) const;
    void startFirstLook(const Document::Entry& entry);
    void startMainRun(const Document::Entry& entry);
    /// Stores a finished main run, previews it unless the result is up to date, and schedules more work.
    void takePartialRun(int id, PartialRun partial);
    /// Starts the runs for criteria that need another start or a longer horizon. Requires hasPartialRun().
    void startSupplementaryRuns(const Document::Entry& entry);
    void takeResult(int id, RunResult result);
    bool canPreview() const;
    /// Starts a preview unless one is under way. If the inputs are already shown, schedules followUp().
    void preview();
    void followUp();
    void setState(State state);

    Document& m_document;
    EngineThread& m_thread;
    Worker m_worker;
    std::function<OnScreen()> m_screen;
    Work m_work = Work::None;
    State m_state = State::Idle;
    Document::Entry m_running;
    std::map<int, Failure> m_failures;
    /// The key is the candidate's id.
    std::map<int, std::shared_ptr<const PartialRun>> m_partialRuns;
    QTimer m_idleTimer;
    QElapsedTimer m_clock;
    double m_seconds = 0;
};

} // namespace plumb
