#pragma once

#include "core/market/spot_curve.h"
#include "core/models/cir.h"
#include "core/models/rates/rate_floor.h"

namespace plumb {

using Factors = std::array<double, 3>;

/// A figure that is linear in the factors.
struct Affine {
    double constant = 0;
    Factors loadings{};

    double at(const Factors& factors) const {
        return constant + loadings[0] * factors[0] + loadings[1] * factors[1] + loadings[2] * factors[2];
    }
};

/// The three-factor model's bond prices, fitted to a start.
class TermStructure {
public:
    /// Throws InputError.
    TermStructure(const std::array<CirFactor, 3>& factors, double shift, const RateFloor& floor,
                  const Start& start);

    const Factors& startingFactors() const { return m_starting; }
    /// As given, unless a shadow floor's bound had to go lower to lie under the starting curve.
    const RateFloor& floor() const { return m_floor; }
    /// A node's spot rate before the floor.
    Affine spot(int month, size_t node) const;
    /// The variance of the instantaneous rate, midway between a node and the one before.
    const Affine& variance(size_t node) const { return m_variances.at(node); }
    /// Floored spot rates from the factors alone, without the residual that closes the gap.
    CurveFit fit() const;

private:
    Spots withoutFloor(const Factors& factors) const;
    Spots withFloor(Spots spots) const;
    double deviation(size_t node, const Factors& factors) const;
    double residualThrough(double years) const;

    RateFloor m_floor;
    Spots m_actual;
    /// Without the residual.
    std::array<Affine, kNodeCount> m_spots;
    std::array<Affine, kNodeCount> m_variances;
    Factors m_starting{};
    /// The residual's integral from the start to each node.
    Spots m_residuals{};
};

/// Keeps the shadow floor's deviation from vanishing.
inline constexpr double kLeastVariance = 1e-14;

} // namespace plumb
