#include "ui/document/runner.h"

namespace plumb {

Runner::Runner(Document& document, EngineThread& thread)
    : m_document(document), m_thread(thread), m_worker(thread, true) {
    connect(&document, &Document::changed, this, &Runner::runWhatIsStale);
    connect(&document, &Document::dragEnded, this, &Runner::runWhatIsStale);
    connect(&m_worker, &Worker::progressed, this, &Runner::progressed);
    connect(&m_worker, &Worker::failed, this, [this](const QString& message) {
        m_failures[m_running.id] = {m_running.request, message};
        runWhatIsStale();
    });
    // Not at once, since the first thing that happens may be the opening of a project.
    QMetaObject::invokeMethod(this, &Runner::runWhatIsStale, Qt::QueuedConnection);
}

QString Runner::failure() const {
    const auto failure = m_failures.find(m_document.current().id);
    return failure != m_failures.end() && failure->second.request == m_document.request()
               ? failure->second.message
               : QString();
}

void Runner::runAgain() {
    m_thread.submit({[](Engine& engine, const std::stop_token&) { engine.forget(); }, {}, true});
    m_failures.erase(m_document.current().id);
    if (!m_document.request().series.empty())
        m_document.edit(tr("Run All Series"), [](RunRequest& request) { request.series.clear(); });
    else
        start(m_document.current());
}

void Runner::cancel() {
    if (m_state != State::Running)
        return;
    m_worker.cancel();
    setState(State::Cancelled);
}

bool Runner::needsRun(const Document::Entry& entry) const {
    const auto failure = m_failures.find(entry.id);
    return !m_document.upToDate(entry) &&
           (failure == m_failures.end() || failure->second.request != entry.request);
}

// A preview under way is left to finish, or a fast drag would never show one. The next is of the latest edit.
void Runner::preview() {
    const Document::Entry& entry = m_document.current();
    const auto earlier = m_document.shownResultOf(entry.id);
    if ((m_previewing && m_worker.isBusy()) || earlier->request == entry.request)
        return;
    m_running = entry;
    m_previewing = true;
    m_worker.start([this, request = entry.request, earlier,
                    shown = m_screen ? m_screen() : OnScreen()](Engine& engine, const Job& job) {
        return [this, result = std::make_shared<const RunResult>(
                          engine.preview(request, *earlier, shown, job.quiet()))] {
            // The next starts first, so that it overlaps the drawing of this one.
            QSignalBlocker later(m_document);
            m_document.setPreview(result);
            runWhatIsStale();
            later.unblock();
            emit m_document.resultChanged(m_document.current().id);
        };
    });
    setState(State::Running);
}

void Runner::runWhatIsStale() {
    if (const Document::Entry& entry = m_document.current(); m_document.isDragging() && failure().isEmpty()) {
        // A preview patches a result of the same run but for its parameters.
        const auto earlier = m_document.shownResultOf(entry.id);
        RunRequest same = earlier ? earlier->request : RunRequest();
        const bool sameModels =
            earlier && modelsOf(same.simulation.parameters) == modelsOf(entry.request.simulation.parameters);
        same.simulation.parameters = entry.request.simulation.parameters;
        if (sameModels && same == entry.request)
            return preview();
    }
    const Document::Entry* next = needsRun(m_document.current()) ? &m_document.current() : nullptr;
    for (const Document::Entry& entry : m_document.entries())
        if (next == nullptr && needsRun(entry))
            next = &entry;

    if (next == nullptr) {
        m_worker.cancel();
        setState(failure().isEmpty() ? State::Idle : State::Failed);
    } else if (!m_worker.isBusy() || m_previewing || m_running.id != next->id ||
               m_running.request != next->request) {
        start(*next);
    }
}

void Runner::start(const Document::Entry& entry) {
    m_running = entry;
    m_previewing = false;
    m_clock.start();
    m_worker.start([this, id = entry.id, request = entry.request](Engine& engine, const Job& job) {
        return
            [this, id, result = std::make_shared<const RunResult>(engine.run(request, Detail::Full, job))] {
                m_seconds = static_cast<double>(m_clock.nsecsElapsed()) / 1e9;
                m_document.setResult(id, result);
                runWhatIsStale();
            };
    });
    setState(State::Running);
}

void Runner::setState(State state) {
    m_state = state;
    emit stateChanged();
}

} // namespace plumb
