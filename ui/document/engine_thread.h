#pragma once

#include "core/run/engine.h"

#include <QObject>

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

namespace plumb {

/// A thread with an engine, which does one piece of work at a time. Workers share it, and so its cache.
class EngineThread : public QObject {
    Q_OBJECT

public:
    struct Work {
        /// May throw Cancelled, and nothing else.
        std::function<void(Engine&, const std::stop_token&)> run;
        std::stop_token withdrawn;
        /// Urgent work interrupts other work, which starts again afterwards.
        bool urgent = false;
    };

    /// Runs give way to the window and to sketches, which are small.
    enum class Purpose { Runs, Sketches };

    explicit EngineThread(Purpose purpose = Purpose::Runs);

    void submit(Work work);
    /// Whether any of its workers is waiting for an answer.
    bool isBusy() const { return m_waitingWorkers > 0; }

signals:
    void posted();

private:
    friend class Worker;

    void serve(const std::stop_token& quit, Purpose purpose);
    /// Has the action done on the window's thread.
    void post(std::function<void()> action);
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
