#pragma once

#include "core/compute/paths.h"
#include "core/market/curve.h"

#include <span>

namespace plumb {

/// For every scenario and month from 1, the position in `history` of the curve nearest to the short rate,
/// a sample 7-year rate and the long rate, weighted 40/20/40. The oldest wins a tie.
Paths bestFitMonths(const Paths& shortRate, const Paths& longRate, double startingSevenYear,
                    std::span<const Curve> history, const Job& job);

} // namespace plumb
