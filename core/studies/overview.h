// Names the series that summarize a run.
#pragma once

#include "core/studies/study.h"

namespace plumb {

/// Returns the ids of the series that the overview draws as fan charts.
const std::vector<std::string>& overviewSeries();

} // namespace plumb
