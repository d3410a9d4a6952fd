#include "ui/document/sketcher.h"

#include <memory>
#include <set>
#include <string>

namespace plumb {

Sketcher::Sketcher(Document& document, std::function<OnScreen()> screen)
    : m_document(document), m_screen(std::move(screen)), m_thread(EngineThread::Purpose::Sketches),
      m_worker(m_thread) {
    connect(&document, &Document::changed, this, &Sketcher::followTheDrag);
    // Sketching the unchanged inputs warms the engine's cache before the slider moves.
    connect(&document, &Document::dragStarted, this, [this] {
        m_asked.reset();
        followTheDrag();
    });
    // A failed sketch is not reported, because the full run will report the same error.
    connect(&m_worker, &Worker::failed, this, &Sketcher::followTheDrag);
}

void Sketcher::followTheDrag() {
    const Document::Entry& entry = m_document.current();
    const auto earlier = m_document.shownOutputOf(entry.id);
    if (!m_document.isDragging() || m_worker.isBusy() || !earlier || !isWorthSketching(entry.request) ||
        m_asked == entry.request.simulation() || !canPreview(earlier->request, entry.request))
        return;
    const std::set<std::string> fans = m_screen().fans;
    if (fans.empty())
        return;
    m_asked = entry.request.simulation();
    m_worker.start([this, entry, earlier, fans](Engine& engine, const Job& job) {
        return [this, entry,
                sketch = std::make_shared<const Sketch>(
                    makeSketch(entry.request, *earlier, fans, engine, job.quiet()))] {
            followTheDrag();
            m_document.setSketch(entry, sketch);
        };
    });
}

} // namespace plumb
