// Lets the user of a page choose a subset of the scenarios.
#pragma once

#include "core/studies/study.h"

namespace plumb {

/// Offers a subset size and a picker, and returns the candidate's request with that subset. If `keepListed`
/// is set and the request lists its scenarios by number, returns the request unchanged and offers nothing.
RunRequest offerSubset(StudyContext& context, bool keepListed);

} // namespace plumb
