#pragma once

// Presents some of a set's scenarios as a set.

#include "core/scenarios/scenario_set.h"

namespace plumb {

/// Returns the scenarios at these indices, which keep their numbers. Series are copied on demand.
ScenarioSet subsetOf(const ScenarioSet& whole, const std::vector<int>& indices);

} // namespace plumb
