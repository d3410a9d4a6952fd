// Measures how far the factors' standardized steps are from independent shocks with unit variance.
#pragma once

#include "core/recovery/model_fit.h"

#include <cmath>

namespace plumb {

/// The value of a statistic where it comes closest to its limit, or passes it furthest.
struct Departure {
    /// How far the statistic may be from its assumed value, apart from sampling error.
    double allowed = 0;
    /// The statistic less its assumed value.
    EstimatedValue excess;
    /// Says where, as in "factor 2 in year 7".
    std::string where;

    /// Returns the allowance plus four standard errors.
    double limit() const { return allowed + 4 * excess.error; }
    double shareOfLimit() const { return std::abs(excess.value) / limit(); }
};

struct ShockStatistics {
    /// The mean and the variance are of one factor's shocks in one year.
    Departure mean{0.05};
    Departure variance{0.1};
    /// The correlation is between two factors, or between one factor's shocks in successive months.
    Departure correlation{0.05};
    /// The share of the steps that are left out, because they start so near zero that they may be cut short.
    double nearZero = 0;
};

ShockStatistics measureShocks(const ModelFit& fit);

} // namespace plumb
