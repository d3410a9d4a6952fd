#pragma once

#include "core/market/spot_curve.h"
#include "core/models/cir.h"
#include "core/models/rates/rate_floor.h"

namespace plumb {

using FactorLevels = std::array<double, 3>;

/// A figure that is linear in the factors.
struct Affine {
    double constant = 0;
    FactorLevels loadings{};

    double at(const FactorLevels& factors) const {
        return constant + loadings[0] * factors[0] + loadings[1] * factors[1] + loadings[2] * factors[2];
    }
};

/// The curves that the three factors give by themselves, before any is fitted to a start.
class FactorCurve {
public:
    FactorCurve(const std::array<CirFactor, 3>& factors, double shift);

    /// A node's spot rate before the floor.
    const Affine& spot(size_t node) const { return m_spots.at(node); }
    /// The variance of the instantaneous rate, midway between a node and the one before.
    const Affine& variance(size_t node) const { return m_variances.at(node); }

    Spots flooredSpots(const RateFloor& floor, const FactorLevels& factors) const;
    /// The spot rates that the floor turns into these, with the factors at this level.
    Spots withoutFloor(const Spots& floored, const RateFloor& floor, const FactorLevels& factors) const;

private:
    double deviation(size_t node, const FactorLevels& factors) const;

    std::array<Affine, kNodeCount> m_spots;
    std::array<Affine, kNodeCount> m_variances;
};

/// Keeps the shadow floor's deviation from vanishing.
inline constexpr double kLeastVariance = 1e-14;

constexpr double yearsBefore(size_t node) {
    return node > 0 ? nodeYears(node - 1) : 0;
}

/// The forward rate from the node before to this one.
double forwardTo(const Spots& spots, size_t node);

} // namespace plumb
