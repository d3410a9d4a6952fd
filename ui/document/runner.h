#pragma once

#include "ui/document/document.h"
#include "ui/document/worker.h"

#include <QElapsedTimer>

namespace plumb {

/// Keeps the candidates' results up to date, the current one's first.
class Runner : public QObject {
    Q_OBJECT

public:
    enum class State { Idle, Running, Cancelled, Failed };

    Runner(Document& document, EngineThread& thread);

    State state() const { return m_state; }
    /// Why the current candidate's last run failed, if it did.
    QString failure() const;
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

    void runWhatIsStale();
    bool needsRun(const Document::Entry& entry) const;
    void start(const Document::Entry& entry);
    void preview();
    void setState(State state);

    Document& m_document;
    EngineThread& m_thread;
    Worker m_worker;
    std::function<OnScreen()> m_screen;
    bool m_previewing = false;
    State m_state = State::Idle;
    Document::Entry m_running;
    std::map<int, Failure> m_failures;
    QElapsedTimer m_clock;
    double m_seconds = 0;
};

} // namespace plumb
