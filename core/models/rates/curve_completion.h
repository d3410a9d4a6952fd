// Derives the other tenors of the yield curve from a simulated short (1Y) and long (20Y) rate.
#pragma once

#include "core/compute/paths.h"
#include "core/market/curve.h"

#include <span>

namespace plumb {

/// The inputs from which the other tenors are derived.
struct CurveAnchors {
    const Paths& shortRate;
    const Paths& longRate;
    /// The yield of every tenor at month 0.
    Curve start;
    /// The minimum yield from month 1, also applied to the short rate before a Nelson-Siegel fit.
    double floor;
};

/// The weights that give a tenor's yield as onShort × short rate + onLong × long rate.
struct TenorWeights {
    double onShort;
    double onLong;
};

/// Returns the weights for the curve b0 + b1 (1 − exp(−0.4m)) / 0.4m through both rates, at maturity m.
TenorWeights nelsonSiegelWeights(size_t tenor);
/// Returns the weights that keep the tenor's proportions to both rates in a historical curve.
TenorWeights bestFitWeights(size_t tenor, const Curve& historical);

/// Returns a tenor's Nelson-Siegel yields. Their gap to the actual curve at month 0 fades over a year.
Paths nelsonSiegelTenor(size_t tenor, const CurveAnchors& anchors, const Job& job);

/// Returns a tenor's yields in the proportions of the curves in `history` whose indices `bestFit` holds.
Paths bestFitTenor(size_t tenor, const CurveAnchors& anchors, const Paths& bestFit,
                   std::span<const Curve> history, const Job& job);

} // namespace plumb
