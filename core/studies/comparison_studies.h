#pragma once

#include "core/studies/study.h"

namespace plumb {

// Each of these is of two to six of the project's candidates, and the baseline if one is pinned.
Study compareFansStudy(Inquiry& inquiry);
Study compareCriteriaStudy(Inquiry& inquiry);
Study compareParametersStudy(Inquiry& inquiry);

/// One or two charts and the scorecard, for a shared screen.
Study presentationStudy(Inquiry& inquiry);

} // namespace plumb
