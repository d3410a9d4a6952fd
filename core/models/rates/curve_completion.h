// Derives the other tenors of the yield curve from a simulated short (1Y) and long (20Y) rate.
#pragma once

#include "core/compute/paths.h"
#include "core/market/curve.h"

#include <span>

namespace plumb {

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
/// Returns weights that blend the tenor's ratios to the 1Y and the 20Y in `historical`, linearly by maturity.
TenorWeights bestFitWeights(size_t tenor, const Curve& historical);

/// Returns a tenor's Nelson-Siegel yields. Their gap to the actual curve at month 0 fades over a year.
Paths nelsonSiegelTenor(size_t tenor, const CurveAnchors& anchors, const Job& job);

/// Returns a tenor's yields by bestFitWeights. `bestFit` is the result of findBestFitCurves on `history`.
Paths bestFitTenor(size_t tenor, const CurveAnchors& anchors, const Paths& bestFit,
                   std::span<const Curve> history, const Job& job);

} // namespace plumb
