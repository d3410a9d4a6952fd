// Shows one of its pages at a time. QStackedWidget measures the text of every page whenever any label in the
// window changes, which takes half of each frame of a drag.
#pragma once

#include <QWidget>

namespace plumb {

class PageStack : public QWidget {
    Q_OBJECT

public:
    explicit PageStack(QSize minSize) { setMinimumSize(minSize); }

    /// Takes ownership of the page. The first page added becomes the current one.
    void add(QWidget* page);
    QWidget* current() const { return m_current; }
    void setCurrent(QWidget* page);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QWidget* m_current = nullptr;
};

} // namespace plumb
