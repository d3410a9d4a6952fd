#include "ui/document/worker.h"

#include "ui/document/qt_text.h"

namespace plumb {

Worker::Worker(QObject* parent)
    : QObject(parent), m_thread([this](const std::stop_token& quit) { serve(quit); }) {}

Worker::~Worker() {
    cancel();
}

void Worker::start(Task task) {
    const std::scoped_lock lock(m_mutex);
    m_stop.request_stop();
    m_stop = {};
    m_waiting = std::move(task);
    m_busy = true;
    m_wake.notify_one();
}

void Worker::cancel() {
    const std::scoped_lock lock(m_mutex);
    m_stop.request_stop();
    m_waiting = nullptr;
    m_busy = false;
}

void Worker::serve(const std::stop_token& quit) {
    Engine engine(SeriesCache::Shocks::Keep);
    std::unique_lock lock(m_mutex);
    while (m_wake.wait(lock, quit, [this] { return m_waiting != nullptr; })) {
        const Task task = std::exchange(m_waiting, nullptr);
        const std::stop_token stop = m_stop.get_token();
        lock.unlock();
        post(stop, [this, then = attempt(task, engine, stop)] {
            m_busy = false;
            then();
        });
        lock.lock();
    }
}

std::function<void()> Worker::attempt(const Task& task, Engine& engine, const std::stop_token& stop) {
    const Job job(stop, [this, stop](double fraction, std::string_view stage) {
        post(stop, [this, fraction, text = qs(stage)] { emit progressed(fraction, text); });
    });
    QString message;
    try {
        return task(engine, job);
    } catch (const std::bad_alloc&) {
        message = tr("The run does not fit in memory. Run fewer scenarios, or a shorter horizon.");
    } catch (const std::exception& error) {
        message = qs(error.what());
    }
    return [this, message] { emit failed(message); };
}

void Worker::post(const std::stop_token& stop, std::function<void()> action) {
    // Asked on the window's thread, so that nothing arrives after a cancel has returned.
    QMetaObject::invokeMethod(
        this,
        [stop, action = std::move(action)] {
            if (!stop.stop_requested())
                action();
        },
        Qt::QueuedConnection);
}

} // namespace plumb
