// Compares the scenarios' mean yields with the forward yields of their starting curve.
#pragma once

#include "core/scenarios/scenario_set.h"

namespace plumb {

/// One tenor's par yield at each year end from year 0, for as long as the 30-year curve gives a forward
/// yield.
struct MeanAndForward {
    size_t tenor;
    std::vector<double> means;
    std::vector<double> forwards;
};

/// Returns the par yield that the spot curve implies for a bond of `term` years that is issued in `year`. The
/// two must add up to at most 30.
double forwardParYield(const Spots& spots, int year, int term);

/// Returns the comparison for the 1Y, 5Y, 10Y and 20Y, which the set must have.
std::vector<MeanAndForward> compareWithForwards(const ScenarioSet& set, const Job& job);

} // namespace plumb
