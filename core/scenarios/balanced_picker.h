#pragma once

#include "core/scenarios/path_summaries.h"

#include <vector>

namespace plumb {

/// The places, rising, of `count` scenarios whose tails in every summary are as near as it can find to those
/// of all. There must be a summary.
std::vector<int> pickBalanced(const std::vector<PathSummary>& summaries, int count, const Job& job);

} // namespace plumb
