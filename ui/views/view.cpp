#include "ui/views/view.h"

#include "core/models/series.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/labels.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QHBoxLayout>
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
    row->setContentsMargins(12, 6, 12, 4);
    row->setSpacing(10);
    m_body->addLayout(row);
    return *row;
}

} // namespace plumb
