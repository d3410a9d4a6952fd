#pragma once

#include <array>
#include <span>

namespace plumb {

/// The sums of (x - centre)^k for k from 0 to 4.
using PowerSums = std::array<double, 5>;

/// A centre near the values, such as their median, keeps the higher moments from cancelling.
PowerSums powerSums(std::span<const float> values, double centre);

/// As Excel's AVERAGE, STDEV.S, SKEW and KURT; undefined where Excel gives an error.
struct Moments {
    double mean;
    double stdev;
    double skew;
    double kurtosis;
};

Moments momentsOf(const PowerSums& sums, double centre);

} // namespace plumb
