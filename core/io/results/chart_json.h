// Stores the chart of a finding's evidence as JSON.
#pragma once

#include "core/stats/chart_data.h"

namespace plumb {

/// Returns the chart as JSON. Percentile fans are not written, since evidence has none.
std::string chartJson(const ChartData& data);

/// Parses the output of `chartJson`. Throws std::exception, not InputError, if the text is malformed.
ChartData parseChart(std::string_view text);

} // namespace plumb
