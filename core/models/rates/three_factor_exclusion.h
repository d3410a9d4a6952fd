// Defines the exclusion test's 16 scenarios for the three-factor rate model.
#pragma once

#include "core/models/exclusion_shocks.h"

namespace plumb {

/// Returns the 16 scenarios as the 2026 Valuation Manual defines them (VM-20, appendix 1.F). They depend on
/// percentiles of the stochastic scenarios. It implements Model::exclusionShocks.
ExclusionShocks threeFactorExclusionShocks(const Values&, int months, ExclusionSimulator& simulator);

} // namespace plumb
