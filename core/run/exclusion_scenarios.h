// Supplies the 16 scenarios of VM-20's stochastic exclusion test, for a model or for imported files.
#pragma once

#include "core/run/fixed_scenarios.h"

namespace plumb {

/// Returns whether the rate model defines the 16 scenarios or, for files, whether the 16 were imported too or
/// can be generated because the files match the Academy's workbook exactly.
bool hasExclusionScenarios(const RunRequest& request);

/// Returns the 16 scenarios. Throws InputError if the request has none.
FixedScenarios exclusionScenarios(const RunRequest& request, Engine& engine, const Job& job);

/// Attaches the files that `sixteen` imported to an imported `request`, as its exclusion scenarios. Throws
/// InputError if their count, order, starting curve or mean reversion point does not fit.
void attachExclusionScenarios(RunRequest& request, const RunRequest& sixteen, Notices& notices);

/// Returns the 16 names in order. Each begins with its number, as in "9 Baseline".
std::vector<std::string> exclusionScenarioNames();

} // namespace plumb
