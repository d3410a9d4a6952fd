// Presents the rolling backtests of one or more candidates side by side.
#pragma once

#include "core/diagnostics/backtest.h"
#include "core/studies/study.h"

namespace plumb {

using Backtests = std::vector<Labeled<Backtest>>;

inline constexpr const char* kBacktestMethod =
    "Each model is run from the Treasury curve of every quarter end since March 1994. A start counts as "
    "missed if the "
    "actual value fell outside the scenarios' 1% to 99% band, which should happen 2% of the time.";
inline constexpr const char* kBacktestCaveat = "The periods overlap, so one episode can cause several "
                                               "misses. Parameters that were fitted to the same history "
                                               "make the test easier to pass.";

/// Charts the rank histogram and the band of one series and horizon, and tabulates the coverage of all of
/// them.
Study backtestStudy(const Backtests& backtests, const std::string& series, int horizon);
/// Lists the starts from which a candidate missed this series at this horizon.
Table missedStartsTable(const Backtests& backtests, const std::string& series, int horizon);
/// Lists only the months of the starts that missed the slope, the 1Y and the 20Y after a year, to save pages.
Table missedStartsSummary(const Backtests& backtests);
/// Returns a sentence on how often, for `subject`, the 1Y, the 20Y and the slope were missed after
/// a year.
std::string describeBacktest(const std::string& subject, const Backtest& backtest);

} // namespace plumb
