// Declares the contents of the overview page that are shared with other pages.
#pragma once

#include "core/studies/study.h"

namespace plumb {

/// Returns the series that the overview prefers for its fan charts, whether or not a run has them.
const std::vector<std::string>& overviewSeries();
/// Returns the stored correlations among `ids` and marks them as shown, or nothing if under two are stored.
std::optional<HeatMapData> storedCorrelationGrid(StudyContext& context, std::vector<std::string> ids);

} // namespace plumb
