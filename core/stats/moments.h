// Sample moments, computed from sums of powers.
#pragma once

#include <array>
#include <span>

namespace plumb {

/// The sums of (x - center)^k for k from 0 to 4.
using PowerSums = std::array<double, 5>;

/// Returns the power sums. A center near the values, such as their median, avoids cancellation error.
PowerSums powerSums(std::span<const float> values, double center);

/// The moments as in Excel's AVERAGE, STDEV.S, SKEW and KURT, with NaN where Excel gives an error.
struct Moments {
    double mean;
    double stdev;
    double skew;
    double kurtosis;
};

Moments momentsOf(const PowerSums& sums, double center);

} // namespace plumb
