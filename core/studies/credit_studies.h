#pragma once

#include "core/studies/study.h"

namespace plumb {

Study spreadsStudy(Inquiry& inquiry);
/// Excess return, split into spread return and frictional cost.
Study excessReturnStudy(Inquiry& inquiry);

} // namespace plumb
