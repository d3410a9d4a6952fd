// Defines the exclusion test's 16 scenarios for the Academy's rate model, as its workbook has them.
#pragma once

#include "core/models/exclusion_shocks.h"

namespace plumb {

/// Returns the 16 scenarios. `values` must be complete and select the Academy's rate model.
std::vector<GivenScenario> workbookExclusionScenarios(const Values& values, int months);
/// Returns workbookExclusionScenarios with a note for the user. It implements Model::exclusionShocks.
ExclusionShocks slvExclusionShocks(const Values& values, int months, ExclusionSimulator&);

} // namespace plumb
