#pragma once

#include "core/studies/study.h"

namespace plumb {

/// Frequency, depth and length by tenor, before and after the floor.
Study negativeRatesStudy(StudyContext& context);
/// How rates gather at the floor, and what that does to the returns of Treasury bonds.
Study pileUpStudy(StudyContext& context);

} // namespace plumb
