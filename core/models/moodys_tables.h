#pragma once

#include "core/compute/matrix.h"

namespace plumb {

// Moody's averages for 1983 to 2018, as the NAIC's 2019 liquidity stress testing framework reprints them.

/// Aaa to Caa3, and then Ca-C. Default follows them.
inline constexpr size_t kNotches = 20;

/// One year's moves between the notches and to default, with withdrawn ratings spread over each row.
const Matrix& notchTransitions();
/// The same between the classes of kRatings. A class is the mean of its notches as an origin, and their sum
/// as a destination. HY is Ba1 to B3 as an origin, and takes all that is below Baa3.
Matrix groupedTransitions();
/// The share of the notch's letter class that had defaulted after 1 to 20 years. Undefined for any other
/// horizon.
double observedDefaults(size_t notch, int years);

} // namespace plumb
