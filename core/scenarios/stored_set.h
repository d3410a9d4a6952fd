#pragma once

#include "core/scenarios/scenario_set.h"

namespace plumb {

/// A set of series that are already in memory. It gains the slope if it holds the 1Y and the 20Y.
ScenarioSet storedSet(const Start& start, std::vector<std::pair<std::string, PathsPtr>> series);

/// History as one scenario, so that any statistic can be taken of it. Month 0 is `first`.
ScenarioSet historySet(const History& history, Month first, Month last);

} // namespace plumb
