// The starting conditions that are assumed. Only the Treasury curve comes from market data; the volatilities
// and credit spreads at month 0 are parameters, which keep their values whatever the date.
#pragma once

#include "core/models/parameter.h"

namespace plumb {

/// Returns the starting conditions whose `when` holds, or none if `values` is empty, as for scenario files.
std::vector<Parameter> startingAssumptionsOf(const Values& values);

/// Returns a sentence that lists the main starting conditions as assumptions, or "" if there are none.
std::string describeStartingAssumptions(const Values& values);

} // namespace plumb
