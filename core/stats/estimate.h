#pragma once

#include "core/stats/distribution.h"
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

/// Woodruff's interval: the percentiles at p ± 1.96 standard errors of the share below the estimate.
Estimate estimatePercentile(const Distribution& distribution, double p);

/// The share of observations within a band, with Wilson's interval for the effective number of them.
Estimate estimateShare(const Sample& sample, Band band, const Job& job);

} // namespace plumb
