#pragma once

#include "core/studies/study.h"

namespace plumb {

/// Realised correlations beside the assumed and the historical ones, with the scatter of a picked cell.
Study correlationStudy(StudyContext& context);
/// Of those of the series that the result has correlations for. Empty if they are fewer than two.
std::optional<HeatMapData> briefCorrelations(StudyContext& context, std::vector<std::string> ids);
Study tailStudy(StudyContext& context);
/// One scenario, across all series.
Study scenarioStudy(StudyContext& context);

} // namespace plumb
