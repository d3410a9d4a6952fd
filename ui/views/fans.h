#pragma once

#include "ui/charts/fan_chart.h"
#include "ui/views/view.h"

namespace plumb {

/// A series through time.
Fan seriesFan(const Shown& shown, const SeriesStatistics& series);

/// The whole curve at one month, with the starting curve. Empty if the result lacks a tenor.
std::optional<Fan> curveFan(const Shown& shown, int month);

/// "year 10" or "month 18".
QString monthInWords(int month);

} // namespace plumb
