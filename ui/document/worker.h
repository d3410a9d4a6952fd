#pragma once

#include "ui/document/engine_thread.h"

namespace plumb {

/// Has one task at a time done on an engine's thread. A new task replaces the one under way, and nothing more
/// is heard of that one. Signals and callbacks arrive on the window's thread.
class Worker : public QObject {
    Q_OBJECT

public:
    /// Runs on the engine's thread, and returns what is then to be done on the window's.
    using Task = std::function<std::function<void()>(Engine&, const Job&)>;

    /// The thread must outlive it.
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
