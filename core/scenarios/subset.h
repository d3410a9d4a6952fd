// Presents some of a set's scenarios as a set.
#pragma once

#include "core/scenarios/scenario_set.h"

namespace plumb {

/// Returns the scenarios at these indices, which keep their numbers. Series are copied on demand.
ScenarioSet makeSubset(const ScenarioSet& whole, const std::vector<int>& indices);

} // namespace plumb
