#pragma once

#include "ui/charts/chart.h"

namespace plumb {

/// Draws an exhibit: lines, points or bars, with limits and guides across them.
class ExhibitChart : public Chart {
    Q_OBJECT

public:
    using Chart::Chart;

    /// `colour` is the candidate's.
    void draw(const Exhibit& exhibit, int colour);

private:
    void addTrace(const Exhibit& exhibit, const Exhibit::Trace& trace, const QColor& colour);
    void addBars(const Exhibit& exhibit, const Exhibit::Trace& trace, const QColor& colour);
    void addMarker(const Exhibit::Marker& marker, double at);
};

} // namespace plumb
