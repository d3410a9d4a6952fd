#include "ui/document/runner.h"

#include "core/studies/overview.h"

namespace plumb {

Runner::Runner(Document& document, EngineThread& thread, bool looksAtOnce)
    : m_document(document), m_thread(thread), m_worker(thread, true) {
    connect(&document, &Document::changed, this, &Runner::runWhatIsStale);
    connect(&document, &Document::dragEnded, this, &Runner::runWhatIsStale);
    connect(&m_worker, &Worker::progressed, this, &Runner::progressed);
    connect(&m_worker, &Worker::failed, this, [this](const QString& message) {
        m_failures[m_running.id] = {m_running.request, message};
        runWhatIsStale();
    });
    m_rest.setSingleShot(true);
    m_rest.setInterval(std::chrono::milliseconds(150));
    connect(&m_rest, &QTimer::timeout, this, &Runner::followUp);
    if (looksAtOnce)
        startFirstLook(document.current());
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
        startOwnRun(m_document.current());
}

void Runner::cancel() {
    if (m_state != State::Running)
        return;
    m_worker.cancel();
    setState(State::Cancelled);
}

bool Runner::hasOwnRun(const Document::Entry& entry) const {
    const auto own = m_unfinished.find(entry.id);
    return own != m_unfinished.end() && own->second->request == entry.request;
}

Runner::Work Runner::workFor(const Document::Entry& entry) const {
    if (const auto failure = m_failures.find(entry.id);
        failure != m_failures.end() && failure->second.request == entry.request)
        return Work::None;
    if (hasOwnRun(entry))
        return Work::FurtherRuns;
    if (!m_document.upToDate(entry))
        return wantsFirstLook(entry) ? Work::FirstLook : Work::OwnRun;
    return Work::None;
}

void Runner::runWhatIsStale() {
    if (canPreview())
        return preview();
    std::vector<const Document::Entry*> entries{&m_document.current()};
    for (const Document::Entry& entry : m_document.entries())
        entries.push_back(&entry);
    for (const Work work : {Work::FirstLook, Work::OwnRun, Work::FurtherRuns})
        for (const Document::Entry* entry : entries) {
            if (workFor(*entry) != work)
                continue;
            if (m_worker.isBusy() && m_work == work && m_running.id == entry->id &&
                m_running.request == entry->request)
                return;
            if (work == Work::FirstLook)
                return startFirstLook(*entry);
            return work == Work::OwnRun ? startOwnRun(*entry) : startFurtherRuns(*entry);
        }
    m_worker.cancel();
    m_unfinished.clear();
    setState(failure().isEmpty() ? State::Idle : State::Failed);
}

void Runner::start(Work work, const Document::Entry& entry, Worker::Task task) {
    m_work = work;
    m_running = entry;
    m_worker.start(std::move(task));
    setState(State::Running);
}

bool Runner::wantsFirstLook(const Document::Entry& entry) const {
    return entry.id == m_document.current().id && !m_document.shownResultOf(entry.id) &&
           !m_document.firstLook() && isWorthSketching(entry.request) && m_screen &&
           m_screen().takesFirstLook;
}

void Runner::startFirstLook(const Document::Entry& entry) {
    start(Work::FirstLook, entry, [this, request = entry.request](Engine& engine, const Job& job) {
        return [this, look = std::make_shared<const RunResult>(
                          firstLookAt(request, overviewSeries(), engine, job.part(0, 0.1)))] {
            m_document.setFirstLook(look);
            runWhatIsStale();
        };
    });
}

void Runner::startOwnRun(const Document::Entry& entry) {
    m_unfinished.erase(entry.id);
    m_clock.start();
    start(Work::OwnRun, entry, [this, entry](Engine& engine, const Job& job) {
        return
            [this, id = entry.id, result = engine.runOwn(entry.request, ResultDetail::Full, job)]() mutable {
                takeOwnRun(id, std::move(result));
            };
    });
}

void Runner::takeOwnRun(int id, RunResult result) {
    m_seconds = static_cast<double>(m_clock.nsecsElapsed()) / 1e9;
    if (!result.awaitsVerdicts())
        return takeResult(id, std::move(result));
    if (const auto shown = m_document.shownResultOf(id))
        keepEarlierFigures(result, *shown);
    const auto own = std::make_shared<const RunResult>(std::move(result));
    m_unfinished[id] = own;
    if (!m_document.upToDate(m_running))
        m_document.setPreview(id, own);
    runWhatIsStale();
}

void Runner::startFurtherRuns(const Document::Entry& entry) {
    const auto own = m_unfinished.at(entry.id);
    m_clock.start();
    start(Work::FurtherRuns, entry, [this, id = entry.id, own](Engine& engine, const Job& job) {
        return [this, id, result = engine.finish(*own, ResultDetail::Full, job)]() mutable {
            m_seconds += static_cast<double>(m_clock.nsecsElapsed()) / 1e9;
            takeResult(id, std::move(result));
        };
    });
}

void Runner::takeResult(int id, RunResult result) {
    m_unfinished.erase(id);
    m_document.setResult(id, std::make_shared<const RunResult>(std::move(result)));
    runWhatIsStale();
}

bool Runner::canPreview() const {
    const Document::Entry& entry = m_document.current();
    const auto earlier = m_document.shownResultOf(entry.id);
    return m_document.isDragging() && failure().isEmpty() && earlier &&
           plumb::canPreview(earlier->request, entry.request);
}

// A preview under way is left to finish, or a fast drag would never show one. The next is of the latest edit.
void Runner::preview() {
    const Document::Entry& entry = m_document.current();
    const auto earlier = m_document.shownResultOf(entry.id);
    if (m_work == Work::Preview && m_worker.isBusy())
        return;
    if (earlier->request == entry.request)
        return m_rest.start();
    const OnScreen shown = m_screen ? m_screen() : OnScreen();
    start(Work::Preview, entry, [this, entry, earlier, shown](Engine& engine, const Job& job) {
        return [this, id = entry.id,
                result = std::make_shared<const RunResult>(
                    engine.preview(entry.request, *earlier, shown, job.quiet()))] {
            // The next starts first, so that it overlaps the drawing of this one.
            QSignalBlocker later(m_document);
            m_document.setPreview(id, result);
            runWhatIsStale();
            later.unblock();
            emit m_document.resultChanged(id);
        };
    });
}

void Runner::followUp() {
    const Document::Entry& entry = m_document.current();
    const auto shown = m_document.shownResultOf(entry.id);
    if (!canPreview() || m_worker.isBusy() || m_state == State::Cancelled ||
        shown->request != entry.request || !shown->awaitsVerdicts())
        return;
    start(Work::FollowUp, entry, [this, id = entry.id, shown](Engine& engine, const Job& job) {
        return [this, id,
                result = std::make_shared<const RunResult>(engine.finish(
                    *shown, ResultDetail::Full, job.quiet()))] { m_document.setPreview(id, result); };
    });
}

void Runner::setState(State state) {
    m_state = state;
    emit stateChanged();
}

} // namespace plumb
