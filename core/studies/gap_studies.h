// Presents the outcome of fitting a model to scenario files.
#pragma once

#include "core/calibrate/imitation.h"
#include "core/studies/study.h"

namespace plumb {

/// Reports the parameters that a fit to files moved from those of `model`, and the differences that remain.
Study imitationStudy(const RunRequest& model, const ImitationOutcome& outcome);

} // namespace plumb
