#pragma once

#include "core/scenarios/scenario_set.h"

#include <string>
#include <vector>

namespace plumb {

/// One figure for each scenario, such as its average short rate over ten years, with mean 0 and deviation 1.
struct PathSummary {
    std::vector<double> figures;
    /// How much it counts beside the others.
    double weight = 1;
};

/// The series that the summaries are made of: two yields, the funds and a credit spread, as far as the set
/// has them.
std::vector<std::string> seriesSummarized(const ScenarioSet& set);

/// What can hurt an insurer in a path: rates that stay low or jump, funds that fall early or late, wide
/// spreads, and these together. Summaries that are the same in every scenario are left out.
std::vector<PathSummary> pathSummaries(const ScenarioSet& set, const Job& job);

} // namespace plumb
