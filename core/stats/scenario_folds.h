// Reduces each scenario's observations to one value. The band from `above` to `below` excludes both ends.
#pragma once

#include "core/stats/sample.h"

namespace plumb {

/// For each scenario, the number of observations within the band and the number that are not NaN.
struct ScenarioCounts {
    std::vector<float> within;
    std::vector<float> observed;
};

ScenarioCounts countsWithin(const Sample& sample, float above, float below, const Job& job);
std::vector<float> longestRunsWithin(const Sample& sample, float above, float below, const Job& job);
/// Returns each scenario's maximum if `highest`, or else its minimum, or NaN if it has no observations.
std::vector<float> scenarioExtremes(const Sample& sample, bool highest, const Job& job);

} // namespace plumb
