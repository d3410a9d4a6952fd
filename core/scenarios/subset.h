#pragma once

#include "core/scenarios/scenario_set.h"

namespace plumb {

/// The scenarios at these places in the set.
ScenarioSet subsetOf(const ScenarioSet& whole, const std::vector<int>& places);

} // namespace plumb
