#pragma once

#include "core/stats/sample.h"

#include <vector>

namespace plumb {

// Each gives one figure for each scenario, from its observations in order. Bands are open at both ends.

struct ScenarioCounts {
    std::vector<float> within;
    /// Those that are not left out.
    std::vector<float> observed;
};

ScenarioCounts countsWithin(const Sample& sample, float above, float below, const Job& job);
/// The most observations in a row that lie in the band.
std::vector<float> longestRunsWithin(const Sample& sample, float above, float below, const Job& job);
/// NaN for a scenario without an observation.
std::vector<float> extremesOf(const Sample& sample, bool highest, const Job& job);

} // namespace plumb
