// Builds the hover tooltip of an XyChart.
#pragma once

#include "core/stats/chart_data.h"

#include <QString>

namespace plumb {

/// Returns a line for the position and one for each series' value nearest to a point given in display units.
/// Returns an empty string if no series is near.
QString formatReadOut(const ChartData& data, double shownX, double shownY);

} // namespace plumb
