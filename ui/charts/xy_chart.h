// Draws ChartData: fans, lines, points, areas or bars, with limits and guide lines across them.
#pragma once

#include "ui/charts/chart.h"

namespace plumb {

class XyChart : public Chart {
    Q_OBJECT

public:
    using Chart::Chart;

    /// Replaces the contents. `color` is the candidate's palette index, which offsets the series' colors.
    void draw(const ChartData& chart, int color);

private:
    void addFan(const ChartData& chart, const ChartData::Fan& fan, const QColor& color, AxisExtent& yRange);
    void addTrace(const ChartData& chart, const ChartData::Trace& trace, const QColor& color);
    /// Stacks `trace`, which must be an element of chart.traces, on the earlier areas with the same x values.
    void addArea(const ChartData& chart, const ChartData::Trace& trace, const QColor& color,
                 AxisExtent& yRange);
    void addBars(const ChartData& chart, const ChartData::Trace& trace, const QColor& color);
    void addMarker(const ChartData& chart, const ChartData::Marker& marker);
};

} // namespace plumb
