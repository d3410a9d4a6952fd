// A background thread that owns an engine.
#pragma once

#include "core/run/engine.h"

#include <QObject>

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

namespace plumb {

/// Does one piece of work at a time. The workers that share a thread also share its engine's cache.
class EngineThread : public QObject {
    Q_OBJECT

public:
    struct Work {
        /// This function may throw Canceled, and nothing else.
        std::function<void(Engine&, const std::stop_token&)> run;
        std::stop_token withdrawn;
        /// Urgent work goes first in the queue, and interrupts work that is not urgent, which restarts later.
        bool urgent = false;
    };

    /// A thread for runs has a lower priority than the window and than a thread for sketches.
    enum class Purpose { Runs, Sketches };

    explicit EngineThread(Purpose purpose = Purpose::Runs);

    /// Queues the work. It is skipped or stopped if its `withdrawn` token is triggered.
    void submit(Work work);
    bool isBusy() const { return m_waitingWorkers > 0; }

signals:
    void posted();

private:
    friend class Worker;

    /// Runs the thread's loop, which creates the engine and does queued work until `quit` is triggered.
    void serve(const std::stop_token& quit, Purpose purpose);
    /// Queues the action to be called on the window's thread.
    void post(std::function<void()> action);
    /// Calls the oldest action that post() queued, on the window's thread, in response to posted().
    void deliver();

    int m_waitingWorkers = 0;
    std::mutex m_mutex;
    std::condition_variable_any m_wake;
    std::deque<Work> m_queue;
    std::deque<std::function<void()>> m_posted;
    /// Stops the work under way, if that is not urgent.
    std::stop_source m_interruption{std::nostopstate};
    std::jthread m_thread;
};

} // namespace plumb
