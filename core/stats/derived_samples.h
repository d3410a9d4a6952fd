#pragma once

#include "core/models/par_bond.h"
#include "core/stats/sample.h"

namespace plumb {

// Each of these has a row for each month, from 1, and compares that month with the one before.
enum class Difference { Change, AbsoluteChange, LogChange, Return };

Sample differences(PathsPtr paths, MonthRange months, Difference kind);
/// A rolled Treasury bond's simple return. `yields` keeps it alive.
Sample bondReturns(const RolledBond& bond, const std::map<std::string, PathsPtr>& yields, MonthRange months);
/// A fund's simple return, less a month of the 3M yield.
Sample excessReturns(PathsPtr wealth, PathsPtr threeMonth, MonthRange months);
/// The same for a rolled Treasury bond.
Sample excessReturns(const RolledBond& bond, const std::map<std::string, PathsPtr>& yields,
                     PathsPtr threeMonth, MonthRange months);

/// ln(1 + x).
Sample logsOfOnePlus(Sample sample);
Sample distancesFrom(double level, Sample sample);
/// Leaves out the observations whose counterpart in `by` is not above `above` and at most `upTo`. `by` has
/// as many rows, or one for all of them.
Sample within(Sample sample, Sample by, double above, double upTo);

} // namespace plumb
