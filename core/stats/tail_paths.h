#pragma once

// Describes the paths of the worst scenarios. Scenarios are given by their zero-based indices.

#include "core/compute/paths.h"
#include "core/stats/summary.h"

namespace plumb {

/// Returns the first `share` (0 to 1) of the indices, rounded down, but at least one.
std::span<const int> worstShare(std::span<const int> worstFirst, double share);

/// Returns a single path: the median of the given scenarios every `step` months, and NaN in between.
Paths medianPath(const Paths& paths, std::span<const int> indices, int step);

/// Returns a summary of one scenario's values, taken every `step` months from month 0.
Summary summarizePath(const Paths& paths, int index, int step);

} // namespace plumb
