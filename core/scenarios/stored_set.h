// Makes scenario sets from values that are already in memory.
#pragma once

#include "core/scenarios/scenario_set.h"

namespace plumb {

/// Returns a monthly set of one or more series of equal size, plus the slope if they include the 1Y and 20Y.
ScenarioSet makeStoredSet(const Start& start, std::vector<std::pair<std::string, PathsPtr>> series);

/// Returns the yield history as one scenario, so that any statistic can be taken of it. Month 0 is `first`.
ScenarioSet makeHistorySet(const History& history, Month first, Month last);

/// The bundled month-end curves begin in January 1990, and the monthly averages in April 1953.
enum class HistoryForm { Averages, MonthEndsAfterAverages, MonthEnds };

/// Returns all the history that exists in this form, as a set of one scenario.
ScenarioSet makeHistorySet(const History& history, HistoryForm form);

} // namespace plumb
