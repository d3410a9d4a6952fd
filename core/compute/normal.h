#pragma once

// The cumulative distribution function of the standard normal distribution.

#include <cmath>
#include <numbers>

namespace plumb {

inline double normalBelow(double z) {
    return std::erfc(-z / std::numbers::sqrt2) / 2;
}

} // namespace plumb
