#pragma once

#include "core/studies/study.h"

namespace plumb {

// These two are between any two of the project's candidates and the baseline, on the contracts of the one in
// hand.

/// The change in a measure, with its interval and its parts.
Study compareReservesStudy(StudyContext& context);
Study phaseInStudy(StudyContext& context);

/// The measures on a subset beside those on the whole set. It has no rows without contracts or blocks.
Table subsetReservesTable(const RunRequest& all, const RunRequest& some, Engine& engine, const Job& job);

} // namespace plumb
