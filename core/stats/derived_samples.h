// Samples that are computed on demand from series or from other samples: changes, returns and filters.
#pragma once

#include "core/models/par_bond.h"
#include "core/stats/sample.h"

namespace plumb {

/// LogChange is the logarithm of the ratio after clamping it to [0.001, 1000]. Return is a simple return.
enum class Difference { Change, AbsoluteChange, LogChange, Return };

/// Returns a row for each of monthsIn(months, step) that compares it with the month `period` before it, which
/// must not precede month 0.
Sample differences(PathsPtr paths, MonthRange months, Difference kind, int period = 1, int step = 1);
/// Returns a rolled Treasury bond's monthly simple returns. `yields` must own the paths that `bond` uses.
Sample bondReturns(const RolledBond& bond, const std::map<std::string, PathsPtr>& yields, MonthRange months);
/// Returns a fund's monthly simple returns minus 1/12 of the 3M yield at the start of each month.
Sample excessReturns(PathsPtr wealth, PathsPtr threeMonth, MonthRange months);
/// Returns a rolled Treasury bond's monthly simple returns minus 1/12 of the 3M yield at each month's start.
Sample excessReturns(const RolledBond& bond, const std::map<std::string, PathsPtr>& yields,
                     PathsPtr threeMonth, MonthRange months);

/// Returns ln(1 + x) for each observation x, with 1 + x floored at 1e-30.
Sample logsOfOnePlus(Sample sample);
/// Returns |x − level| for each observation x.
Sample distancesFrom(double level, Sample sample);
/// Returns the sample with NaN for each observation whose counterpart in `by` is outside (above, upTo]. `by`
/// has either as many rows as the sample or a single row that applies to all.
Sample keepWhere(Sample sample, Sample by, double above, double upTo);

} // namespace plumb
