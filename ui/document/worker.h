// Runs cancelable tasks on an engine's thread for a part of the window.
#pragma once

#include "ui/document/engine_thread.h"

namespace plumb {

/// Runs one task at a time. A new task cancels the one under way, which then emits nothing more.
/// Signals and callbacks arrive on the window's thread.
class Worker : public QObject {
    Q_OBJECT

public:
    /// A task runs on the engine's thread and returns a function to call on the window's thread. If the task
    /// throws anything but Canceled, failed() is emitted. It restarts if an urgent task interrupts it.
    using Task = std::function<std::function<void()>(Engine&, const Job&)>;

    /// The thread must outlive the worker. An `urgent` worker's tasks interrupt those of other workers.
    explicit Worker(EngineThread& thread, bool urgent = false) : m_thread(thread), m_urgent(urgent) {}
    ~Worker() override;

    void start(Task task);
    void cancel();
    bool isBusy() const { return m_busy; }

signals:
    void progressed(double fraction, const QString& stage);
    void failed(const QString& message);

private:
    void setBusy(bool busy);

    EngineThread& m_thread;
    bool m_urgent;
    bool m_busy = false;
    std::stop_source m_stop;
};

} // namespace plumb
