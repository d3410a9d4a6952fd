#pragma once

#include "core/stats/chart_data.h"
#include "core/stats/scenario_sums.h"

namespace plumb {

/// Returns up to 3,000 (x, y) points, drawn evenly from the scenarios and rows of the two samples.
ChartData::Trace scatter(const Sample& x, const Sample& y);

/// Bins the observations by their counterparts in `by`, from -4 to 20 times `width`, and returns a line of
/// each bin's `statistic`, which may read only n, x and xx. Bins with few observations are omitted.
ChartData::Trace profile(const Sample& sample, const Sample& by, double width,
                         const std::function<double(const Sums&)>& statistic, const Job& job);

} // namespace plumb
