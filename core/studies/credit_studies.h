#pragma once

#include "core/studies/study.h"

namespace plumb {

Study spreadsStudy(StudyContext& context);
/// Excess return, split into spread return and frictional cost.
Study excessReturnStudy(StudyContext& context);

} // namespace plumb
