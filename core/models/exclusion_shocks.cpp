#include "core/models/exclusion_shocks.h"

#include <array>
#include <cmath>

namespace plumb {
namespace {

/// The 90th percentile of a standard normal.
constexpr double kNinetieth = 1.282;

/// Returns the nth shock of a sequence whose running sum stays at its 90th percentile.
double sustainedShock(int n) {
    return kNinetieth * (std::sqrt(n) - std::sqrt(n - 1));
}

/// Returns 1 for the first `block` months, then −1 for as many, and so on.
double alternatingSign(int month, int block) {
    return (month - 1) / block % 2 == 0 ? 1 : -1;
}

/// Returns 0 for ten years, and then enough to catch up with sustainedShock in ten more.
double delayedShock(int month) {
    if (month <= 120)
        return 0;
    return month <= 240 ? 1.414 * sustainedShock(month - 120) : sustainedShock(month);
}

} // namespace

double longRateShock(int scenario, int month) {
    if (scenario == kReserveScenario)
        return month <= kReserveScenarioMonths ? -1 / std::sqrt(kReserveScenarioMonths) : 0;
    if (!isPairedScenario(scenario))
        return 0;
    const double sign = (scenario - 1) % 4 < 2 ? 1 : -1;
    if (scenario <= 4)
        return sign * sustainedShock(month);
    return sign *
           (scenario <= 8 ? alternatingSign(month, 60) * kNinetieth / std::sqrt(60) : delayedShock(month));
}

double spreadShock(int scenario, int month) {
    return scenario == kInvertedScenario ? -2 / std::sqrt(24) * alternatingSign(month, 36)
                                         : -longRateShock(scenario, month);
}

double equityShock(int scenario, int month) {
    if (scenario == kVolatileEquityScenario)
        return -1 / std::sqrt(12) * alternatingSign(month, 24);
    if (!isPairedScenario(scenario))
        return longRateShock(scenario, month);
    return (scenario % 2 == 1 ? 1 : -1) * (scenario <= 8 ? sustainedShock(month) : delayedShock(month));
}

double equityShockScale(size_t index) {
    constexpr std::array volatilities{0.1510, 0.1703, 0.2044, 0.2508};
    return volatilities.at(index) / std::sqrt(12);
}

ExactPath buildPath(int months, double start, const std::function<double(int month, double before)>& next) {
    ExactPath path{start};
    for (int month = 1; month <= months; ++month)
        path.push_back(next(month, path.back()));
    return path;
}

} // namespace plumb
