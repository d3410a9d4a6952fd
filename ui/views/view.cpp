#include "ui/views/view.h"

#include "core/models/series.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/labels.h"

#include <QComboBox>
#include <QVBoxLayout>

namespace plumb {

View::View() : m_page(new QWidget), m_body(new QVBoxLayout(m_page)), m_placeholder(wrappingLabel("muted")) {
    m_body->setContentsMargins(0, 0, 0, 0);
    m_body->setSpacing(0);
    m_placeholder->setAlignment(Qt::AlignCenter);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(m_page);
    layout->addWidget(m_placeholder);
}

void View::present(std::shared_ptr<const Shown> shown) {
    m_shown = std::move(shown);
    redraw();
}

void View::redraw() {
    m_outdated = !isVisible();
    if (m_outdated)
        return;
    const QString excuse = m_shown ? draw() : tr("This candidate has no results yet.");
    m_placeholder->setText(excuse);
    m_placeholder->setVisible(!excuse.isEmpty());
    m_page->setVisible(excuse.isEmpty());
}

void View::showEvent(QShowEvent* /*event*/) {
    if (m_outdated)
        redraw();
}

QBoxLayout& View::addControls() {
    auto* row = new QHBoxLayout;
    row->setContentsMargins(12, 8, 12, 6);
    row->setSpacing(10);
    m_body->addLayout(row);
    return *row;
}

const SeriesStatistics& View::chooseSeries(QComboBox& box) const {
    const QString chosen = box.count() > 0 ? box.currentData().toString() : qs(tenorSeries(kLong));
    const auto offered = [&](int index) { return box.itemData(index).toString().toStdString(); };
    bool same = box.count() == std::ssize(result().statistics);
    for (int index = 0; same && index < box.count(); ++index)
        same = offered(index) == result().statistics[static_cast<size_t>(index)].id;
    if (!same) {
        const QSignalBlocker quiet(box);
        box.clear();
        box.setSizeAdjustPolicy(QComboBox::AdjustToContents);
        for (const SeriesStatistics& series : result().statistics)
            box.addItem(qs(seriesInfo(series.id).label), qs(series.id));
        box.setMaxVisibleItems(box.count());
        box.setCurrentIndex(std::max(0, box.findData(chosen)));
    }
    return result().statistics.at(static_cast<size_t>(box.currentIndex()));
}

QString View::someSeriesOnly() {
    return tr("This run kept only some series. Run it again (F5) to see them all.");
}

} // namespace plumb
