#pragma once

#include "core/studies/study.h"

namespace plumb {

/// What fails, whose parameters these are, and the main fans.
Study overviewStudy(Inquiry& inquiry);
Study fanStudy(Inquiry& inquiry);
Study statisticsStudy(Inquiry& inquiry);
/// Criteria by start.
Study sweepStudy(Inquiry& inquiry);

} // namespace plumb
