#pragma once

#include "core/run/backdrop.h"

#include <QWidget>

class QBoxLayout;
class QComboBox;
class QLabel;
class QVBoxLayout;

namespace plumb {

/// A result, with what is drawn beside it.
struct Shown {
    std::shared_ptr<const RunResult> result;
    Backdrop backdrop;
    int colour = 0;
};

/// One page of results. It draws what it is given, when it is on screen, and computes no statistic.
class View : public QWidget {
    Q_OBJECT

public:
    /// Null until there is a result.
    void present(std::shared_ptr<const Shown> shown);

protected:
    View();

    /// Draws `shown()`. Returns, instead, why there is nothing to draw.
    virtual QString draw() = 0;
    void redraw();

    const Shown& shown() const { return *m_shown; }
    const RunResult& result() const { return *m_shown->result; }
    QVBoxLayout& body() { return *m_body; }
    /// Adds a row for the view's controls.
    QBoxLayout& addControls();
    /// Offers the result's series, and returns the chosen one: the 20Y yield at first.
    const SeriesStatistics& chooseSeries(QComboBox& box) const;

    static QString someSeriesOnly();
    void showEvent(QShowEvent* event) override;

private:
    std::shared_ptr<const Shown> m_shown;
    bool m_outdated = true;
    QWidget* m_page;
    QVBoxLayout* m_body;
    QLabel* m_placeholder;
};

} // namespace plumb
