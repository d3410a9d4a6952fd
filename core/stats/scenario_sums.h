#pragma once

#include "core/stats/sample.h"

#include <array>

namespace plumb {

/// Sums over one scenario's observations. Of one sample: the count, Σx, Σx², Σx³ and Σx⁴. Of two: the count
/// of pairs, Σx, Σx², Σy, Σy² and Σxy.
using Sums = std::array<double, 6>;

std::vector<Sums> scenarioSums(const Sample& sample, const Job& job);
/// The samples have the same rows.
std::vector<Sums> scenarioSums(const Sample& x, const Sample& y, const Job& job);

Sums totalOf(const std::vector<Sums>& sums);

} // namespace plumb
