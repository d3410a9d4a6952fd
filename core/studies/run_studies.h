#pragma once

#include "core/studies/study.h"

namespace plumb {

/// What fails, whose parameters these are, and the main fans.
Study overviewStudy(StudyContext& context);
Study fanStudy(StudyContext& context);
Study statisticsStudy(StudyContext& context);
/// Criteria by start.
Study sweepStudy(StudyContext& context);

} // namespace plumb
