// Declares the contents of the overview page that are shared with other pages.
#pragma once

#include "core/studies/study.h"

namespace plumb {

/// Returns the ids of the series that the overview draws as fan charts.
const std::vector<std::string>& overviewSeries();
/// Returns the correlations that the result stores among `ids`, or nothing if it has fewer than two of them.
std::optional<HeatMapData> storedCorrelationGrid(StudyContext& context, std::vector<std::string> ids);

} // namespace plumb
