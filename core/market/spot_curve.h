// Zero-coupon (spot) rates bootstrapped from the starting par curve.
#pragma once

#include "core/market/start.h"

namespace plumb {

/// The number of nodes, the maturities at which bonds are priced: 1M, 3M and every half year to 30Y.
inline constexpr size_t kNodeCount = 62;

constexpr double nodeYears(size_t node) {
    return node == 0 ? 1.0 / 12 : node == 1 ? 0.25 : 0.5 * static_cast<double>(node - 1);
}

constexpr size_t nodeOfTenor(size_t tenor) {
    return 1 + static_cast<size_t>(2 * kTenorYears.at(tenor));
}

/// Returns the node of a maturity of 1 or 3 months, or of a multiple of 6.
constexpr size_t nodeOfMonths(int months) {
    return months == 1 ? 0 : 1 + static_cast<size_t>(months) / 6;
}

/// Continuously compounded zero-coupon rates, one for each node.
using Spots = std::array<double, kNodeCount>;

/// Bootstraps the shifted par yields, interpolated linearly. Throws InputError if a price is not positive.
Spots bootstrapSpots(const Start& start);

/// A starting curve and a rate model's best fit to it, at the maturities in `years`.
struct CurveFit {
    /// The kind of rate that is compared: "Spot rate" or "Par yield".
    std::string measure;
    std::vector<double> years;
    std::vector<double> actual;
    std::vector<double> fitted;
};

} // namespace plumb
