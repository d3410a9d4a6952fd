#pragma once

#include "core/run/engine.h"

#include <QObject>

#include <condition_variable>
#include <mutex>
#include <thread>

namespace plumb {

/// Does one task at a time with an engine, on a thread of its own. A new task replaces the one under way,
/// and nothing more is heard of that one. Signals and callbacks arrive on the window's thread.
class Worker : public QObject {
    Q_OBJECT

public:
    /// Runs on the worker's thread, and returns what is then to be done on the window's.
    using Task = std::function<std::function<void()>(Engine&, const Job&)>;

    explicit Worker(QObject* parent = nullptr);
    ~Worker() override;

    void start(Task task);
    void cancel();
    bool isBusy() const { return m_busy; }

signals:
    void progressed(double fraction, const QString& stage);
    void failed(const QString& message);

private:
    void serve(const std::stop_token& quit);
    std::function<void()> attempt(const Task& task, Engine& engine, const std::stop_token& stop);
    void post(const std::stop_token& stop, std::function<void()> action);

    bool m_busy = false;
    std::mutex m_mutex;
    std::condition_variable_any m_wake;
    Task m_waiting;
    std::stop_source m_stop;
    std::jthread m_thread;
};

} // namespace plumb
