#pragma once

#include "core/calibrate/imitation.h"
#include "core/studies/study.h"

namespace plumb {

/// The candidate beside another, such as the files that it was fitted to.
Study gapStudy(StudyContext& context);
/// What a fit to files moved, and the gaps that it left. `model` is where it started.
Study imitationStudy(const RunRequest& model, const ImitationOutcome& outcome);

} // namespace plumb
