#pragma once

#include "core/studies/study.h"

namespace plumb {

/// The picker's subset, drawn over the full set and judged beside it.
Study subsetStudy(StudyContext& context);
/// Fixed scenarios over the fan, with the percentiles that they reach.
Study fixedScenarioStudy(StudyContext& context);

/// The candidate with a subset of the size and by the picker that the reader chooses, or else `asListed` with
/// its own list.
RunRequest chosenSubset(StudyContext& context, bool asListed);

} // namespace plumb
