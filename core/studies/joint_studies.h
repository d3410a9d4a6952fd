// Presents a result's stored correlations as a heat map.
#pragma once

#include "core/studies/study.h"

namespace plumb {

/// Returns the correlations that the result stores among `ids`, or nothing if it has fewer than two of them.
std::optional<HeatMapData> storedCorrelationGrid(StudyContext& context, std::vector<std::string> ids);

} // namespace plumb
