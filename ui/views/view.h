#pragma once

#include "core/run/result.h"

#include <QShowEvent>
#include <QWidget>

class QBoxLayout;

class QLabel;
class QVBoxLayout;

namespace plumb {

/// A result, in its candidate's colour.
struct Shown {
    std::shared_ptr<const RunResult> result;
    int colour = 0;
};

/// One page of results. It draws what it is given, when it is on screen, and computes no statistic.
class View : public QWidget {
    Q_OBJECT

public:
    /// Null until there is a result.
    void present(std::shared_ptr<const Shown> shown);

    /// The series whose statistics it last drew.
    const std::vector<std::string>& seriesShown() const { return m_series; }

protected:
    View();
    void setSeriesShown(std::vector<std::string> series) { m_series = std::move(series); }
    void markOutdated() { m_outdated = true; }
    int colour() const { return m_shown ? m_shown->colour : 0; }

    /// Draws `shown()`. Returns, instead, why there is nothing to draw.
    virtual QString draw() = 0;
    void redraw();

    const Shown& shown() const { return *m_shown; }
    const RunResult& result() const { return *m_shown->result; }
    QVBoxLayout& body() { return *m_body; }
    /// Adds a row for the view's controls.
    QBoxLayout& addControls();
    void showEvent(QShowEvent* event) override;

private:
    std::shared_ptr<const Shown> m_shown;
    std::vector<std::string> m_series;
    bool m_outdated = true;
    QWidget* m_page;
    QVBoxLayout* m_body;
    QLabel* m_placeholder;
};

} // namespace plumb
