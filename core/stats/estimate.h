// Statistics of scenarios with their 95% sampling intervals.
#pragma once

#include "core/stats/distribution.h"
#include "core/stats/moments.h"
#include "core/stats/scenario_folds.h"
#include "core/stats/scenario_sums.h"
#include "core/text/number.h"

namespace plumb {

/// The normal quantile of a two-sided 95% interval.
inline constexpr double kZ95 = 1.959963984540054;

/// A 95% sampling interval. An end is infinite when there are too few scenarios to place it.
struct Interval {
    double low;
    double high;

    bool contains(double value) const { return low <= value && value <= high; }
};

struct Estimate {
    double value = kUndefined;
    /// This is nullopt for an undefined value and for statistics such as a minimum or a maximum.
    std::optional<Interval> interval;
    /// Each scenario's first-order contribution to the error, or empty if that is unknown. Intervals are
    /// computed across scenarios because the months of one scenario are not independent.
    std::vector<double> influence;
};

/// A range of values, open at both ends.
struct Band {
    double above = -kInfinity;
    double below = kInfinity;
};

/// Returns the estimate with the interval value ± 1.96 standard errors, computed from its influence.
Estimate withNormalInterval(Estimate estimate);

/// Returns percentile `p` with Woodruff's interval, the percentiles at p ± 1.96 standard errors of the share
/// of observations below the estimate.
Estimate estimatePercentile(const Distribution& distribution, double p);

/// Returns the share of observations within a band, with Wilson's interval for the effective sample size.
Estimate estimateShare(const Sample& sample, Band band, const Job& job);
/// Returns the share from counts already made. `pooled` is true if a scenario has several observations.
Estimate estimateShare(const ScenarioCounts& counts, bool pooled);

/// Returns a smooth `statistic` of the total of the scenarios' sums, with a jackknife interval.
Estimate estimateFromSums(const std::vector<Sums>& sums, const std::function<double(const Sums&)>& statistic);
/// Returns one sample's moments. A standard deviation below 1e-6 of the mean is taken as rounding, and is 0.
Moments momentsOf(const Sums& sums);
/// Returns the Pearson correlation from the sums of two samples, or NaN if either is constant.
double correlationOf(const Sums& sums);

/// Returns the mean of the lowest or highest `share` (0.3 for CTE 70) of a one-row sample, ignoring NaN.
Estimate estimateTailMean(const Sample& sample, double share, bool highest);

/// Returns first − second for estimates from the same scenarios. The interval is paired if both have an
/// influence, spans the extremes of their intervals if not, and is nullopt if either has no interval.
Estimate difference(const Estimate& first, const Estimate& second);

/// Returns percentile `p`, or the mean if `p` is nullopt, at each of the months. `influence` is left empty.
std::vector<Estimate> estimateByMonth(const Paths& paths, const std::vector<int>& months,
                                      std::optional<double> p, const Job& job);

} // namespace plumb
