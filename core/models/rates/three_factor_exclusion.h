// Defines the exclusion test's 16 scenarios for the three-factor rate model.
#pragma once

#include "core/models/exclusion_shocks.h"

namespace plumb {

/// Returns the 16 scenarios of the 2026 Valuation Manual (VM-20, appendix 1.F), which depend on percentiles
/// of the stochastic scenarios. Scenario 10 departs from the manual if it would not flatten the curve.
ExclusionShocks threeFactorExclusionShocks(const Values&, int months, ExclusionSimulator& simulator);

} // namespace plumb
