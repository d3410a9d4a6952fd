#pragma once

#include "core/compute/paths.h"
#include "core/stats/summary.h"

#include <span>

namespace plumb {

/// The first `share` of the places, and at least one.
std::span<const int> worstShare(std::span<const int> worstFirst, double share);

/// One scenario: the median, month by month, of those at these places.
Paths medianPath(const Paths& paths, std::span<const int> places, int step);

/// Of one scenario's observations, from month 0.
Summary summarizePath(const Paths& paths, int place, int step);

} // namespace plumb
