// Finds the historical curve nearest to each simulated one, for the Academy's best-fit curve completion.
#pragma once

#include "core/compute/paths.h"
#include "core/market/curve.h"

#include <span>

namespace plumb {

/// Returns, for every scenario and month from 1, the index in `history` of the curve nearest to the short,
/// 7-year and long rates, weighted 40/20/40. The 7-year rate starts at `startingSevenYear` and follows the
/// other two by the Academy's formula. The oldest curve wins a tie. `history` must not be empty.
Paths findBestFitCurves(const Paths& shortRate, const Paths& longRate, double startingSevenYear,
                        std::span<const Curve> history, const Job& job);

} // namespace plumb
