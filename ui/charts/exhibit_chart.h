#pragma once

#include "ui/charts/chart.h"

namespace plumb {

/// Draws an exhibit: fans, lines, points, areas or bars, with limits and guides across them.
class ExhibitChart : public Chart {
    Q_OBJECT

public:
    using Chart::Chart;

    /// `colour` is the candidate's.
    void draw(const Exhibit& exhibit, int colour);

private:
    void addFan(const Exhibit& exhibit, const Exhibit::Fan& fan, const QColor& colour, Extent& up);
    void addTrace(const Exhibit& exhibit, const Exhibit::Trace& trace, const QColor& colour);
    void addArea(const Exhibit& exhibit, const Exhibit::Trace& trace, const QColor& colour, Extent& up);
    void addBars(const Exhibit& exhibit, const Exhibit::Trace& trace, const QColor& colour);
    void addMarker(const Exhibit& exhibit, const Exhibit::Marker& marker);
};

} // namespace plumb
