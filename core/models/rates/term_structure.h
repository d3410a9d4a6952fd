// Fits the three-factor model to a starting curve, and gives its spot rates in later months.
#pragma once

#include "core/models/rates/factor_curve.h"

namespace plumb {

/// The treatment of the residual: the gap between the starting curve and the factors' best fit to it.
struct ResidualSettings {
    /// Forward keeps each part of the gap at its calendar date. Fading lets it decay at its maturity.
    enum class Kind { Forward, Fading };

    Kind kind = Kind::Forward;
    /// The decay rate per year, for Fading.
    double speed = 0;
    /// How strongly the fit pulls the starting factors toward their long-run means. A factor one standard
    /// deviation from its mean costs as much as a gap with this root mean square.
    double pull = 0;
};

class TermStructure {
public:
    /// Fits nonnegative starting factors by least squares. Throws InputError if bootstrapSpots does.
    TermStructure(const std::array<CirFactor, 3>& factors, double shift, const RateFloor& floor,
                  const Start& start, ResidualSettings residual = {});

    const FactorLevels& startingFactors() const { return m_starting; }
    /// Returns the given floor, with a shadow bound lowered if necessary to lie under the starting curve.
    const RateFloor& floor() const { return m_floor; }
    /// Returns a node's spot rate in this month as a function of the factors, with the residual and no floor.
    Affine spot(int month, size_t node) const;
    /// Returns the variance of the instantaneous rate, midway between a node and the one before.
    const Affine& variance(size_t node) const { return m_curve.variance(node); }
    /// Returns the starting spot rates beside the floored rates that the factors give without the residual.
    CurveFit fit() const;

private:
    /// Returns the residual's integral up to `years`, linear between nodes and flat after the last.
    double residualThrough(double years) const;

    FactorCurve m_curve;
    RateFloor m_floor;
    ResidualSettings m_residual;
    Spots m_actual;
    FactorLevels m_starting{};
    /// The residual's integral from the start to each node.
    Spots m_residuals{};
};

} // namespace plumb
