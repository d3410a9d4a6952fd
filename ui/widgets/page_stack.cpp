#include "ui/widgets/page_stack.h"

#include <QApplication>
#include <utility>

namespace plumb {

void PageStack::add(QWidget* page) {
    page->setParent(this);
    page->hide();
    // A page may be squeezed, but never spills over the edge.
    page->setMinimumSize(1, 1);
    if (m_current == nullptr)
        setCurrent(page);
}

void PageStack::setCurrent(QWidget* page) {
    if (page == m_current)
        return;
    QWidget* const last = std::exchange(m_current, page);
    const bool hadFocus = last != nullptr && last->isAncestorOf(QApplication::focusWidget());
    page->setGeometry(rect());
    page->show();
    if (hadFocus)
        page->setFocus();
    if (last != nullptr)
        last->hide();
}

void PageStack::resizeEvent(QResizeEvent* /*event*/) {
    if (m_current != nullptr)
        m_current->setGeometry(rect());
}

} // namespace plumb
