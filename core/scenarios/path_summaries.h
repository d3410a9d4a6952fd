// Reduces each scenario to a few statistics, from which the balanced picker chooses.
#pragma once

#include "core/scenarios/scenario_set.h"

namespace plumb {

/// One statistic of each scenario, such as its ten-year average short rate, with mean 0 and variance 1.
struct PathSummary {
    std::vector<double> values;
    /// The summary's importance relative to the others.
    double weight = 1;
};

/// Returns the ids that the summaries read: two yields, the funds and credit, as far as the set has them.
std::vector<std::string> seriesReadBySummaries(const ScenarioSet& set);

/// Returns summaries of what can hurt an insurer: rates that stay low or jump, funds that fall early or late,
/// wide spreads, and their combinations. A summary that is equal in every scenario is left out.
std::vector<PathSummary> computePathSummaries(const ScenarioSet& set, const Job& job);

} // namespace plumb
