#pragma once

#include <span>
#include <vector>

namespace plumb {

void sortAscending(std::span<float> values);

/// The values that would stand at these ranks, counted from 0 and ascending, if all were sorted. Only the
/// neighbourhoods of those ranks are. No value may be NaN.
std::vector<float> valuesAtRanks(std::span<const float> values, const std::vector<size_t>& ranks);

} // namespace plumb
