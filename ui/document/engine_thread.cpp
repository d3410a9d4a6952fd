#include "ui/document/engine_thread.h"

#include "core/compute/system.h"

namespace plumb {

EngineThread::EngineThread(Purpose purpose)
    : m_thread([this, purpose](const std::stop_token& quit) { serve(quit, purpose); }) {
    connect(this, &EngineThread::posted, this, &EngineThread::deliver, Qt::QueuedConnection);
}

void EngineThread::submit(Work work) {
    const std::scoped_lock lock(m_mutex);
    std::erase_if(m_queue, [](const Work& waiting) { return waiting.withdrawn.stop_requested(); });
    if (work.urgent)
        m_interruption.request_stop();
    m_queue.insert(work.urgent ? m_queue.begin() : m_queue.end(), std::move(work));
    m_wake.notify_one();
}

void EngineThread::serve(const std::stop_token& quit, Purpose purpose) {
    constexpr int kSketchersMemoryDivisor = 16;
    if (purpose == Purpose::Runs)
        lowerThreadPriority();
    Engine engine(SeriesCache::ShockPolicy::Keep, purpose == Purpose::Runs ? 1 : kSketchersMemoryDivisor);
    std::unique_lock lock(m_mutex);
    while (m_wake.wait(lock, quit, [this] { return !m_queue.empty(); }) && !quit.stop_requested()) {
        Work work = std::move(m_queue.front());
        m_queue.pop_front();
        std::stop_source attempt;
        m_interruption = work.urgent ? std::stop_source(std::nostopstate) : attempt;
        lock.unlock();
        bool finished = true;
        try {
            const auto stop = [&] { attempt.request_stop(); };
            const std::stop_callback onWithdrawal(work.withdrawn, stop), onQuit(quit, stop);
            if (!attempt.stop_requested())
                work.run(engine, attempt.get_token());
            else
                finished = false;
        } catch (const Canceled&) {
            finished = false;
        }
        lock.lock();
        if (!finished && !work.withdrawn.stop_requested())
            m_queue.push_back(std::move(work));
    }
}

// Actions are queued under this class's mutex, because the thread sanitizer cannot see Qt's locks.
void EngineThread::post(std::function<void()> action) {
    const std::scoped_lock lock(m_mutex);
    m_posted.push_back(std::move(action));
    emit posted();
}

void EngineThread::deliver() {
    std::unique_lock lock(m_mutex);
    const std::function<void()> action = std::move(m_posted.front());
    m_posted.pop_front();
    lock.unlock();
    action();
}

} // namespace plumb
