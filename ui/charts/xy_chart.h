#pragma once

// Draws ChartData: fans, lines, points, areas or bars, with limits and guide lines across them.

#include "ui/charts/chart.h"

namespace plumb {

class XyChart : public Chart {
    Q_OBJECT

public:
    using Chart::Chart;

    /// Replaces the contents. `colour` is the candidate's palette index, which offsets the series' colors.
    void draw(const ChartData& chart, int colour);

private:
    void addFan(const ChartData& chart, const ChartData::Fan& fan, const QColor& colour, Extent& yRange);
    void addTrace(const ChartData& chart, const ChartData::Trace& trace, const QColor& colour);
    void addArea(const ChartData& chart, const ChartData::Trace& trace, const QColor& colour, Extent& yRange);
    void addBars(const ChartData& chart, const ChartData::Trace& trace, const QColor& colour);
    void addMarker(const ChartData& chart, const ChartData::Marker& marker);
};

} // namespace plumb
