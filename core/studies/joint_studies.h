#pragma once

#include "core/studies/study.h"

namespace plumb {

/// Realised correlations beside the assumed and the historical ones, with the scatter of a picked cell.
Study correlationStudy(StudyContext& context);
Study tailStudy(StudyContext& context);
/// One scenario, across all series.
Study scenarioStudy(StudyContext& context);

} // namespace plumb
