#pragma once

#include "core/studies/study.h"

namespace plumb {

Study fanStudy(StudyContext& context);
Study statisticsStudy(StudyContext& context);
/// Criteria by start.
Study sweepStudy(StudyContext& context);

} // namespace plumb
