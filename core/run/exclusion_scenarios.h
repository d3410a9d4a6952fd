#pragma once

#include "core/run/fixed_scenarios.h"

namespace plumb {

/// Whether the request has a model to shock, or the 16 that were imported beside its files.
bool hasExclusionScenarios(const RunRequest& request);

/// The 16 of the stochastic exclusion test. Throws InputError.
FixedScenarios exclusionScenarios(const RunRequest& request, Engine& engine, const Job& job);

/// Gives scenario files the 16 that `sixteen` holds. Throws InputError if they cannot be those.
void attachExclusionScenarios(RunRequest& request, const RunRequest& sixteen, Notices& notices);

/// Each begins with its number.
std::vector<std::string> exclusionScenarioNames();

} // namespace plumb
