#pragma once

#include "core/stats/summary.h"
#include "ui/charts/chart.h"

namespace plumb {

struct Fan {
    QString title;
    Exhibit::Axis x;
    Exhibit::Axis y;
    int colour = 0;
    std::vector<double> positions;
    std::vector<Summary> summaries;
    /// Heads the read-out at a position: "Month 12" or "20Y".
    std::function<QString(size_t index)> describePosition;
    /// Thin lines over the same positions.
    std::vector<std::vector<double>> samplePaths;
    /// Drawn on top, such as history or the starting curve.
    std::vector<Exhibit::Trace> overlays;
};

/// Nested percentile bands around a median.
class FanChart : public Chart {
    Q_OBJECT

public:
    using Chart::Chart;

    void draw(const Fan& fan);
};

} // namespace plumb
