// Moody's average rating transitions and defaults for 1983 to 2018, as reprinted in the NAIC's 2019 liquidity
// stress testing framework.
#pragma once

#include "core/compute/matrix.h"

namespace plumb {

/// The number of notches: Aaa to Caa3, and then Ca-C. Default has the next index.
inline constexpr size_t kNotchCount = 20;

/// Returns the one-year transition matrix of notches and default, with withdrawals spread over each row.
const Matrix& notchTransitions();
/// Returns the one-year matrix for the classes of kRatings. A class is the mean of its notches as an origin,
/// and their sum as a destination. HY is Ba1 to B3 as an origin, and all below Baa3 as a destination.
Matrix groupedTransitions();
/// Returns the cumulative default rate of the notch's letter class, or NaN unless `years` is 1 to 20.
double observedDefaultRate(size_t notch, int years);

} // namespace plumb
