#pragma once

#include "core/models/parameter.h"

namespace plumb {

// Only the Treasury curve comes from the market data of a start's date. The volatility and the credit spreads
// at month 0 are parameters, which keep their values whatever the date.

/// Returns the parameters that are starting conditions and are in force. Scenario files have none.
std::vector<Parameter> startingAssumptionsOf(const Values& values);

/// Returns sentences that give the main ones and say that they are assumptions, or nothing if there are none.
std::string describeStartingAssumptions(const Values& values);

} // namespace plumb
