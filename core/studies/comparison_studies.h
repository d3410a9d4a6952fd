#pragma once

#include "core/studies/study.h"

namespace plumb {

// Each of these is of two to six of the project's candidates, and the baseline if one is pinned.
Study compareFansStudy(StudyContext& context);
Study compareCriteriaStudy(StudyContext& context);
Study compareParametersStudy(StudyContext& context);

/// One or two charts and the scorecard, for a shared screen.
Study presentationStudy(StudyContext& context);

} // namespace plumb
