#pragma once

#include "core/studies/study.h"

namespace plumb {

/// The picker's subset, drawn over the full set and judged beside it.
Study subsetStudy(Inquiry& inquiry);
/// Fixed scenarios over the fan, with the percentiles that they reach.
Study fixedScenarioStudy(Inquiry& inquiry);

} // namespace plumb
