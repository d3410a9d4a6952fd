// Stores the chart of a finding's evidence as JSON.
#pragma once

#include "core/stats/chart_data.h"

namespace plumb {

/// Returns the chart as JSON. Percentile fans are not written, since evidence has none.
std::string chartJson(const ChartData& data);

/// Throws std::exception for text that `chartJson` did not write.
ChartData parseChart(std::string_view text);

} // namespace plumb
