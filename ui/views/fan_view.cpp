#include "ui/views/fan_view.h"

#include "ui/views/fans.h"
#include "ui/widgets/labels.h"

#include <QCheckBox>
#include <QComboBox>
#include <QVBoxLayout>

namespace plumb {
namespace {

Exhibit::Trace between(const Exhibit::Trace& history, double firstYear, double lastYear) {
    Exhibit::Trace part{.name = "History", .colour = kNeutralColour};
    for (size_t i = 0; i < history.x.size(); ++i)
        if (history.x[i] >= firstYear && history.x[i] <= lastYear) {
            part.x.push_back(history.x[i]);
            part.y.push_back(history.y[i]);
        }
    return part;
}

} // namespace

FanView::FanView()
    : m_series(new QComboBox), m_history(new QCheckBox(tr("History"))),
      m_paths(new QCheckBox(tr("Sample paths"))), m_chart(new FanChart) {
    m_series->setAccessibleName(tr("Series"));
    m_history->setChecked(true);
    m_history->setToolTip(tr("Monthly averages before the start, from the Federal Reserve's H.15 release."));
    m_paths->setToolTip(tr("The first few scenarios."));
    QBoxLayout& controls = addControls();
    controls.addWidget(m_series);
    controls.addWidget(m_history);
    controls.addWidget(m_paths);
    controls.addStretch();
    controls.addWidget(
        plainLabel(tr("Scroll to zoom, double-click to reset, right-click to copy or save"), "muted"));
    body().addWidget(m_chart, 1);
    connect(m_series, &QComboBox::currentIndexChanged, this, &FanView::redraw);
    connect(m_history, &QCheckBox::toggled, this, &FanView::redraw);
    connect(m_paths, &QCheckBox::toggled, this, &FanView::redraw);
}

QString FanView::draw() {
    const SeriesStatistics& series = chooseSeries(*m_series);
    const Backdrop& backdrop = shown().backdrop;
    Fan fan = seriesFan(shown(), series);
    if (const auto paths = backdrop.samplePaths.find(series.id);
        m_paths->isChecked() && paths != backdrop.samplePaths.end())
        fan.samplePaths = paths->second;
    const auto history = backdrop.history.find(series.id);
    m_history->setEnabled(history != backdrop.history.end());
    if (m_history->isChecked() && history != backdrop.history.end()) {
        Exhibit::Trace past = between(history->second, -std::max(5.0, fan.positions.back() * 2 / 3), 0);
        if (history->second.x.back() < 0)
            past.name += " to " + formatMonth(backdrop.historyLast);
        if (!past.x.empty())
            fan.overlays.push_back(std::move(past));
    }
    m_chart->draw(fan);
    return {};
}

} // namespace plumb
