#pragma once

#include <cmath>
#include <numbers>

namespace plumb {

/// The standard normal distribution function.
inline double normalBelow(double z) {
    return std::erfc(-z / std::numbers::sqrt2) / 2;
}

} // namespace plumb
