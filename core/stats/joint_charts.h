#pragma once

#include "core/stats/chart_data.h"
#include "core/stats/scenario_sums.h"

namespace plumb {

/// A few thousand pairs, spread evenly over the scenarios and the rows.
ChartData::Trace scatter(const Sample& x, const Sample& y);

/// statistic(count, Σx, Σx²) of the observations, in bins of `width` by their counterparts in `by`. Bins with
/// few observations are left out.
ChartData::Trace profile(const Sample& sample, const Sample& by, double width,
                         const std::function<double(const Sums&)>& statistic, const Job& job);

} // namespace plumb
