#pragma once

#include "core/studies/study.h"

namespace plumb {

Study curveStudy(Inquiry& inquiry);
Study shapesStudy(Inquiry& inquiry);
/// The actual starting curve against the model's own.
Study fitStudy(Inquiry& inquiry);
/// Months 961 to 1200, for which a shorter run is lengthened.
Study steadyStateStudy(Inquiry& inquiry);
/// What really happened, over the fan from a past start.
Study backtestStudy(Inquiry& inquiry);

} // namespace plumb
