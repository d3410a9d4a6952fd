#pragma once

#include "core/studies/study.h"

namespace plumb {

// Each of these is of two to six of the project's candidates, and the baseline if one is pinned.
Study compareFansStudy(StudyContext& context);
Study compareCriteriaStudy(StudyContext& context);
Study compareParametersStudy(StudyContext& context);

} // namespace plumb
