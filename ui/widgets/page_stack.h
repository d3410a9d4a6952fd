#pragma once

#include <QResizeEvent>
#include <QSize>
#include <QWidget>

namespace plumb {

/// Shows one of its pages at a time. Qt's own stack measures the text of every page whenever any label in the
/// window changes, which took half of each frame of a drag.
class PageStack : public QWidget {
    Q_OBJECT

public:
    explicit PageStack(QSize least);

    /// The first becomes the current one.
    void add(QWidget* page);
    QWidget* current() const { return m_current; }
    void setCurrent(QWidget* page);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QWidget* m_current = nullptr;
};

} // namespace plumb
