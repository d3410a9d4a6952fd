#pragma once

#include "ui/document/document.h"
#include "ui/document/worker.h"

#include <QElapsedTimer>
#include <QTimer>

namespace plumb {

/// Keeps the candidates' results up to date, the current one's first. Every candidate's own run comes before
/// the further runs of any.
class Runner : public QObject {
    Q_OBJECT

public:
    enum class State { Idle, Running, Cancelled, Failed };

    /// With `looksAtOnce`, it starts on the main fans while the window is still being built.
    Runner(Document& document, EngineThread& thread, bool looksAtOnce = false);

    State state() const { return m_state; }
    /// Why the current candidate's last run failed, if it did.
    QString failure() const;
    /// Whether only the further runs of its present inputs are still to come.
    bool hasOwnRun(const Document::Entry& entry) const;
    /// Of the last run that finished; 0 before the first.
    double seconds() const { return m_seconds; }

    /// Runs the current candidate from nothing, even if its result is up to date.
    void runAgain();
    /// Tells it what previews must work out.
    void setScreen(std::function<OnScreen()> screen) { m_screen = std::move(screen); }
    /// Nothing runs again until the next edit.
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
        /// The main fans of a candidate that has nothing to show yet.
        FirstLook,
        OwnRun,
        FurtherRuns,
        Preview,
        /// The verdicts that a preview left out, while the hand rests.
        FollowUp,
    };

    void runWhatIsStale();
    Work workFor(const Document::Entry& entry) const;
    void start(Work work, const Document::Entry& entry, Worker::Task task);
    bool wantsFirstLook(const Document::Entry& entry) const;
    void startFirstLook(const Document::Entry& entry);
    void startOwnRun(const Document::Entry& entry);
    void takeOwnRun(int id, RunResult result);
    void startFurtherRuns(const Document::Entry& entry);
    void takeResult(int id, RunResult result);
    bool canPreview() const;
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
    /// Own runs whose further runs are still to come, by candidate.
    std::map<int, std::shared_ptr<const RunResult>> m_unfinished;
    QTimer m_rest;
    QElapsedTimer m_clock;
    double m_seconds = 0;
};

} // namespace plumb
