// Formats backtests as one line of JSON for the command line.
#pragma once

#include "core/studies/backtest_studies.h"

namespace plumb {

/// Returns the first backtest's coverage by series and horizon, with any others under "versus".
std::string backtestJson(const Backtests& backtests, const Notices& notices);

} // namespace plumb
