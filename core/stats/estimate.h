#pragma once

#include "core/stats/distribution.h"
#include "core/stats/moments.h"
#include "core/stats/scenario_folds.h"
#include "core/stats/scenario_sums.h"
#include "core/text/number.h"

#include <optional>

namespace plumb {

/// The normal quantile of a two-sided 95% interval.
inline constexpr double kZ95 = 1.959963984540054;

/// A 95% sampling interval. An end is infinite when there are too few scenarios to place it.
struct Interval {
    double low;
    double high;

    bool holds(double value) const { return low <= value && value <= high; }
};

struct Estimate {
    double value = kUndefined;
    /// A minimum or a maximum has none.
    std::optional<Interval> interval;
    /// Each scenario's share of the error, to first order. Months of one scenario are not independent, so
    /// intervals are taken across these. Empty where there is no such breakdown.
    std::vector<double> influence;
};

/// A range of values, open at both ends.
struct Band {
    double above = -kInfinity;
    double below = kInfinity;
};

/// With the interval that its influence gives.
Estimate withNormalInterval(Estimate estimate);

/// Woodruff's interval: the percentiles at p ± 1.96 standard errors of the share below the estimate.
Estimate estimatePercentile(const Distribution& distribution, double p);

/// The share of observations within a band, with Wilson's interval for the effective number of them.
Estimate estimateShare(const Sample& sample, Band band, const Job& job);
/// `pooled` tells whether a scenario has more than one month.
Estimate estimateShare(const ScenarioCounts& counts, bool pooled);

/// Any smooth function of the sums over all scenarios, with the interval of a jackknife across them.
Estimate estimateFromSums(const std::vector<Sums>& sums, const std::function<double(const Sums&)>& statistic);
Moments momentsOf(const Sums& sums);
double correlationOf(const Sums& sums);

/// The mean of the lowest, or the highest, `share` of a sample with one row.
Estimate estimateTailMean(const Sample& sample, double share, bool highest);

/// Of two estimates from the same scenarios.
Estimate difference(const Estimate& first, const Estimate& second);

/// The percentile p at each of the months or, without p, the mean. They have no influence.
std::vector<Estimate> estimateByMonth(const Paths& paths, const std::vector<int>& months,
                                      std::optional<double> p, const Job& job);

} // namespace plumb
