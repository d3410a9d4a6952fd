#pragma once

#include "ui/charts/chart.h"

namespace plumb {

/// Draws an exhibit: fans, lines, points, areas or bars, with limits and guides across them.
class XyChart : public Chart {
    Q_OBJECT

public:
    using Chart::Chart;

    /// `colour` is the candidate's.
    void draw(const ChartData& figures, int colour);

private:
    void addFan(const ChartData& figures, const ChartData::Fan& fan, const QColor& colour, Extent& up);
    void addTrace(const ChartData& figures, const ChartData::Trace& trace, const QColor& colour);
    void addArea(const ChartData& figures, const ChartData::Trace& trace, const QColor& colour, Extent& up);
    void addBars(const ChartData& figures, const ChartData::Trace& trace, const QColor& colour);
    void addMarker(const ChartData& figures, const ChartData::Marker& marker);
};

} // namespace plumb
