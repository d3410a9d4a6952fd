#pragma once

#include "core/stats/chart_data.h"

namespace plumb {

/// For evidence, which has no fans.
std::string chartJson(const ChartData& data);

/// Throws std::exception for text that `chartJson` did not write.
ChartData parseChart(std::string_view text);

} // namespace plumb
