// Measures how far the factors' standardized steps are from independent shocks with unit variance.
#pragma once

#include "core/recovery/model_fit.h"

namespace plumb {

/// The value of a statistic where it is furthest from what is assumed, counted in standard errors.
struct Departure {
    /// The statistic less its assumed value.
    EstimatedValue excess;
    /// Says where, as in "factor 2 in year 7".
    std::string where;
};

struct ShockStatistics {
    /// The mean and the variance are of one factor's shocks in one year.
    Departure mean;
    Departure variance;
    /// The correlation is between two factors, or between one factor's shocks in successive months.
    Departure correlation;
    /// The share of the steps that are left out, because they start so near zero that they may be cut short.
    double nearZero = 0;
};

ShockStatistics measureShocks(const ModelFit& fit);

} // namespace plumb
