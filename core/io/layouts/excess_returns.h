#pragma once

#include "core/scenarios/imported_set.h"

namespace plumb {

/// By corporate fund, the maturity of the Treasury that its excess return is over.
using TreasuryYears = std::map<std::string, double>;

/// Those of the set's funds whose Treasury is not the government fund that the NAIC layout gives them.
TreasuryYears treasuriesLeftOut(const ScenarioSet& set);

/// Adds each corporate fund's excess return, unless the files hold it: over the stated Treasury, or else over
/// the government fund of like maturity.
void addExcessReturns(ImportedSet& imported, TreasuryYears stated);

} // namespace plumb
