#pragma once

#include "core/models/rates/factor_curve.h"

namespace plumb {

/// What becomes of the gap between the starting curve and the factors' own fit to it.
struct Residual {
    /// Forward: each part of the gap stays at its calendar date. Fading: at its maturity, where it decays.
    enum class Kind { Forward, Fading };

    Kind kind = Kind::Forward;
    /// Of the decay, a year.
    double speed = 0;
    /// The root mean square of the gap that is worth as much as a factor one deviation from its long-run
    /// mean.
    double pull = 0;
};

/// The three-factor model's bond prices, fitted to a start.
class TermStructure {
public:
    /// Throws InputError.
    TermStructure(const std::array<CirFactor, 3>& factors, double shift, const RateFloor& floor,
                  const Start& start, Residual residual = {});

    const FactorLevels& startingFactors() const { return m_starting; }
    /// As given, unless a shadow floor's bound had to go lower to lie under the starting curve.
    const RateFloor& floor() const { return m_floor; }
    /// A node's spot rate before the floor.
    Affine spot(int month, size_t node) const;
    const Affine& variance(size_t node) const { return m_curve.variance(node); }
    /// Floored spot rates from the factors alone, without the residual that closes the gap.
    CurveFit fit() const;

private:
    double residualThrough(double years) const;

    FactorCurve m_curve;
    RateFloor m_floor;
    Residual m_residual;
    Spots m_actual;
    FactorLevels m_starting{};
    /// The residual's integral from the start to each node.
    Spots m_residuals{};
};

} // namespace plumb
