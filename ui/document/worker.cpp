#include "ui/document/worker.h"

#include "ui/document/qt_text.h"

namespace plumb {

Worker::~Worker() {
    cancel();
}

void Worker::start(Task task) {
    cancel();
    m_stop = {};
    setBusy(true);
    // The token is checked on the window's thread, so that nothing arrives after a cancel has returned.
    const auto post = [thread = &m_thread, withdrawn = m_stop.get_token()](std::function<void()> action) {
        thread->post([withdrawn, action = std::move(action)] {
            if (!withdrawn.stop_requested())
                action();
        });
    };
    const auto run = [this, post, task = std::move(task)](Engine& engine, const std::stop_token& stop) {
        const Job job(stop, [this, post](double fraction, std::string_view stage) {
            post([this, fraction, text = toQString(stage)] { emit progressed(fraction, text); });
        });
        std::function<void()> then;
        try {
            then = task(engine, job);
        } catch (const Canceled&) {
            throw;
        } catch (const std::bad_alloc&) {
            // The caches are given up, so that there is room to save the project.
            engine.clearCaches();
            then = [this] {
                emit failed(tr("The run does not fit in memory. Run fewer scenarios, or a shorter horizon."));
            };
        } catch (const std::exception& error) {
            then = [this, message = toQString(error.what())] { emit failed(message); };
        }
        post([this, then] {
            setBusy(false);
            then();
        });
    };
    m_thread.submit({run, m_stop.get_token(), m_urgent});
}

void Worker::cancel() {
    m_stop.request_stop();
    setBusy(false);
}

void Worker::setBusy(bool busy) {
    m_thread.m_waitingWorkers += static_cast<int>(busy) - static_cast<int>(m_busy);
    m_busy = busy;
}

} // namespace plumb
