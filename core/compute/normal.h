// The cumulative distribution function of the standard normal distribution.
#pragma once

#include <cmath>
#include <numbers>

namespace plumb {

inline double normalCdf(double z) {
    return std::erfc(-z / std::numbers::sqrt2) / 2;
}

} // namespace plumb
