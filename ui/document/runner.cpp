#include "ui/document/runner.h"

#include "core/studies/overview.h"

namespace plumb {

Runner::Runner(Document& document, EngineThread& thread, bool startsEarly)
    : m_document(document), m_thread(thread), m_worker(thread, true) {
    connect(&document, &Document::changed, this, &Runner::scheduleNext);
    connect(&document, &Document::dragEnded, this, &Runner::scheduleNext);
    connect(&document, &Document::importsRepaired, this, [this] {
        m_failures.clear();
        scheduleNext();
    });
    connect(&m_worker, &Worker::progressed, this, &Runner::progressed);
    connect(&m_worker, &Worker::failed, this, [this](const QString& message) {
        m_failures[m_running.id] = {m_running.request, message};
        scheduleNext();
    });
    m_idleTimer.setSingleShot(true);
    m_idleTimer.setInterval(std::chrono::milliseconds(150));
    connect(&m_idleTimer, &QTimer::timeout, this, &Runner::followUp);
    if (startsEarly)
        startFirstLook(document.current());
    // The first run is queued, because a project may be opened before the event loop starts.
    QMetaObject::invokeMethod(this, &Runner::scheduleNext, Qt::QueuedConnection);
}

QString Runner::failure() const {
    const auto failure = m_failures.find(m_document.current().id);
    return failure != m_failures.end() && failure->second.request == m_document.request()
               ? failure->second.message
               : QString();
}

void Runner::runAgain() {
    m_thread.submit({[](Engine& engine, const std::stop_token&) { engine.clearCaches(); }, {}, true});
    m_failures.erase(m_document.current().id);
    if (!m_document.request().series.empty())
        m_document.edit(tr("Run All Series"), [](RunRequest& request) { request.series.clear(); });
    else
        startMainRun(m_document.current());
}

void Runner::cancel() {
    if (m_state != State::Running)
        return;
    m_worker.cancel();
    setState(State::Canceled);
}

bool Runner::hasPartialRun(const Document::Entry& entry) const {
    const auto partial = m_partialRuns.find(entry.id);
    return partial != m_partialRuns.end() && partial->second->output.request == entry.request;
}

Runner::Work Runner::workFor(const Document::Entry& entry) const {
    if (const auto failure = m_failures.find(entry.id);
        failure != m_failures.end() && failure->second.request == entry.request)
        return Work::None;
    if (hasPartialRun(entry))
        return Work::SupplementaryRuns;
    if (!m_document.upToDate(entry))
        return wantsFirstLook(entry) ? Work::FirstLook : Work::MainRun;
    return Work::None;
}

void Runner::scheduleNext() {
    if (canPreview())
        return preview();
    std::vector<const Document::Entry*> entries{&m_document.current()};
    for (const Document::Entry& entry : m_document.entries())
        entries.push_back(&entry);
    for (const Work work : {Work::FirstLook, Work::MainRun, Work::SupplementaryRuns})
        for (const Document::Entry* entry : entries) {
            if (workFor(*entry) != work)
                continue;
            if (m_worker.isBusy() && m_work == work && m_running.id == entry->id &&
                m_running.request == entry->request)
                return;
            if (work == Work::FirstLook)
                return startFirstLook(*entry);
            return work == Work::MainRun ? startMainRun(*entry) : startSupplementaryRuns(*entry);
        }
    m_worker.cancel();
    m_partialRuns.clear();
    setState(failure().isEmpty() ? State::Idle : State::Failed);
}

void Runner::start(Work work, const Document::Entry& entry, Worker::Task task) {
    m_work = work;
    m_running = entry;
    m_worker.start(std::move(task));
    setState(State::Running);
}

bool Runner::wantsFirstLook(const Document::Entry& entry) const {
    return entry.id == m_document.current().id && !m_document.shownOutputOf(entry.id) &&
           !m_document.firstLook() && isWorthSketching(entry.request) && m_screen &&
           m_screen().takesFirstLook;
}

void Runner::startFirstLook(const Document::Entry& entry) {
    start(Work::FirstLook, entry, [this, request = entry.request](Engine& engine, const Job& job) {
        return [this, look = std::make_shared<const Preview>(
                          previewFans(request, overviewSeries(), engine, job.part(0, 0.1)))] {
            m_document.setFirstLook(look);
            scheduleNext();
        };
    });
}

void Runner::startMainRun(const Document::Entry& entry) {
    m_partialRuns.erase(entry.id);
    m_clock.start();
    start(Work::MainRun, entry, [this, entry](Engine& engine, const Job& job) -> std::function<void()> {
        PartialRun partial = engine.runMain(entry.request, ResultDetail::Full, job);
        if (partial.output.hasPendingFindings())
            return [this, id = entry.id, partial = std::move(partial)]() mutable {
                takePartialRun(id, std::move(partial));
            };
        return [this, id = entry.id,
                result = engine.finish(std::move(partial), ResultDetail::Full, job)]() mutable {
            takeResult(id, std::move(result));
        };
    });
}

void Runner::takePartialRun(int id, PartialRun partial) {
    m_seconds = static_cast<double>(m_clock.nsecsElapsed()) / 1e9;
    const auto preview = std::make_shared<Preview>(Preview{partial.output});
    if (const auto shown = m_document.shownOutputOf(id))
        showEarlierValues(*preview, *shown);
    m_partialRuns[id] = std::make_shared<const PartialRun>(std::move(partial));
    if (!m_document.upToDate(m_running))
        m_document.setPreview(id, preview);
    scheduleNext();
}

void Runner::startSupplementaryRuns(const Document::Entry& entry) {
    const auto partial = m_partialRuns.at(entry.id);
    m_clock.start();
    start(Work::SupplementaryRuns, entry, [this, id = entry.id, partial](Engine& engine, const Job& job) {
        return [this, id, result = engine.finish(*partial, ResultDetail::Full, job)]() mutable {
            takeResult(id, std::move(result));
        };
    });
}

void Runner::takeResult(int id, RunResult result) {
    const double mainRunSeconds = m_partialRuns.erase(id) > 0 ? m_seconds : 0;
    m_seconds = mainRunSeconds + static_cast<double>(m_clock.nsecsElapsed()) / 1e9;
    m_document.setResult(id, std::make_shared<const RunResult>(std::move(result)));
    scheduleNext();
}

bool Runner::canPreview() const {
    const Document::Entry& entry = m_document.current();
    const auto earlier = m_document.shownOutputOf(entry.id);
    return m_document.isDragging() && failure().isEmpty() && earlier &&
           plumb::canPreview(earlier->request, entry.request);
}

// A preview under way is left to finish, or a fast drag would never show one. The next is of the latest edit.
void Runner::preview() {
    const Document::Entry& entry = m_document.current();
    const auto earlier = m_document.shownOutputOf(entry.id);
    if (m_work == Work::Preview && m_worker.isBusy())
        return;
    if (earlier->request == entry.request)
        return m_idleTimer.start();
    const OnScreen shown = m_screen ? m_screen() : OnScreen();
    start(Work::Preview, entry, [this, entry, earlier, shown](Engine& engine, const Job& job) {
        return [this, id = entry.id,
                result = std::make_shared<const Preview>(
                    engine.preview(entry.request, *earlier, shown, job.quiet()))] {
            // The next preview starts before this one is drawn, so that the two overlap.
            QSignalBlocker later(m_document);
            m_document.setPreview(id, result);
            scheduleNext();
            later.unblock();
            emit m_document.resultChanged(id);
        };
    });
}

void Runner::followUp() {
    const Document::Entry& entry = m_document.current();
    const auto shown = m_document.shownOutputOf(entry.id);
    if (!canPreview() || m_worker.isBusy() || m_state == State::Canceled || shown->request != entry.request ||
        !shown->hasPendingFindings())
        return;
    start(Work::FollowUp, entry, [this, id = entry.id, shown](Engine& engine, const Job& job) {
        const auto preview = std::make_shared<Preview>(Preview{*shown});
        engine.judgePending(*preview, ResultDetail::Full, job.quiet());
        return [this, id, preview] { m_document.setPreview(id, preview); };
    });
}

void Runner::setState(State state) {
    m_state = state;
    emit stateChanged();
}

} // namespace plumb
