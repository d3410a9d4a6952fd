// The three-factor model's spot curve as a function of its factors, before it is fitted to a starting curve.
#pragma once

#include "core/market/spot_curve.h"
#include "core/models/cir.h"
#include "core/models/rates/rate_floor.h"

namespace plumb {

using FactorLevels = std::array<double, 3>;

/// A quantity that is a constant plus a linear combination of the three factors.
struct Affine {
    double constant = 0;
    FactorLevels loadings{};

    double at(const FactorLevels& factors) const {
        return constant + loadings[0] * factors[0] + loadings[1] * factors[1] + loadings[2] * factors[2];
    }
};

/// The spot rates at each node (each maturity of `Spots`) for three CIR factors and a constant shift.
class FactorCurve {
public:
    FactorCurve(const std::array<CirFactor, 3>& factors, double shift);

    /// Returns a node's spot rate before the floor.
    const Affine& spot(size_t node) const { return m_spots.at(node); }
    /// Returns the variance of the instantaneous rate, midway between a node and the one before.
    const Affine& variance(size_t node) const { return m_variances.at(node); }

    Spots flooredSpots(const RateFloor& floor, const FactorLevels& factors) const;
    /// Inverts the floor: returns the spot rates that it turns into `floored` at these factor levels.
    Spots unflooredSpots(const Spots& floored, const RateFloor& floor, const FactorLevels& factors) const;

private:
    /// Returns the standard deviation for the shadow floor: the root of the node's variance + kMinVariance.
    double deviation(size_t node, const FactorLevels& factors) const;

    std::array<Affine, kNodeCount> m_spots;
    std::array<Affine, kNodeCount> m_variances;
};

/// This is added to the shadow floor's variance, so that its standard deviation is never zero.
inline constexpr double kMinVariance = 1e-14;

constexpr double previousNodeYears(size_t node) {
    return node > 0 ? nodeYears(node - 1) : 0;
}

/// Returns the continuously compounded forward rate from the previous node to this one.
double forwardRate(const Spots& spots, size_t node);

} // namespace plumb
