#pragma once

#include "core/compute/paths.h"
#include "core/market/curve.h"

#include <span>

namespace plumb {

/// What the other tenors are built from.
struct CurveAnchors {
    const Paths& shortRate;
    const Paths& longRate;
    /// Month 0 of every tenor.
    Curve start;
    /// From month 1, this applies to every tenor, and to the short rate before the Nelson-Siegel curve is put
    /// through it.
    double floor;
};

/// A yield as a sum of the short and the long rate.
struct TenorWeights {
    double onShort;
    double onLong;
};

TenorWeights nelsonSiegelWeights(size_t tenor);
TenorWeights bestFitWeights(size_t tenor, const Curve& historical);

/// The curve b0 + b1 (1 - e^(-0.4m)) / 0.4m through both anchors. Its gap to the real curve at month 0
/// fades out over the first year.
Paths nelsonSiegelTenor(size_t tenor, const CurveAnchors& anchors, const Job& job);

/// The anchors, scaled by the proportions of the historical curve that `bestFit` numbers.
Paths bestFitTenor(size_t tenor, const CurveAnchors& anchors, const Paths& bestFit,
                   std::span<const Curve> history, const Job& job);

} // namespace plumb
