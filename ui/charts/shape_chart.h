#pragma once

#include "core/stats/shapes.h"
#include "ui/charts/chart.h"

#include <map>

namespace plumb {

/// The shares of the curve shapes, stacked through time, with history's in a column beside them.
class ShapeChart : public Chart {
    Q_OBJECT

public:
    using Chart::Chart;

    void draw(const std::map<int, ShapeShares>& byMonth, const ShapeShares& history);
};

} // namespace plumb
