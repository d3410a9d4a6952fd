#pragma once

#include "core/stats/chart_data.h"

#include <QString>

namespace plumb {

/// The figures of an exhibit at a point, given in the units that its axes show.
QString readOutOf(const ChartData& data, double shownX, double shownY);

} // namespace plumb
