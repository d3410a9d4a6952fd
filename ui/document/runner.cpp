#include "ui/document/runner.h"

namespace plumb {

Runner::Runner(Document& document, EngineThread& thread) : m_document(document), m_worker(thread, true) {
    connect(&document, &Document::changed, this, &Runner::runWhatIsStale);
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

void Runner::runWhatIsStale() {
    const Document::Entry* next = needsRun(m_document.current()) ? &m_document.current() : nullptr;
    for (const Document::Entry& entry : m_document.entries())
        if (next == nullptr && needsRun(entry))
            next = &entry;

    if (next == nullptr) {
        m_worker.cancel();
        setState(failure().isEmpty() ? State::Idle : State::Failed);
    } else if (!m_worker.isBusy() || m_running.id != next->id || m_running.request != next->request) {
        start(*next);
    }
}

void Runner::start(const Document::Entry& entry) {
    m_running = entry;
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
