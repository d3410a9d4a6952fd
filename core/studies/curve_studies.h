#pragma once

#include "core/studies/study.h"

namespace plumb {

Study curveStudy(StudyContext& context);
Study shapesStudy(StudyContext& context);
/// The actual starting curve against the model's own.
Study fitStudy(StudyContext& context);
/// Months 961 to 1200, for which a shorter run is lengthened.
Study steadyStateStudy(StudyContext& context);
/// What really happened, over the fan from a past start.
Study backtestStudy(StudyContext& context);

} // namespace plumb
