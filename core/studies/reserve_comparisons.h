// Compares the reserves on a subset of scenarios with those on the whole set.
#pragma once

#include "core/studies/study.h"

namespace plumb {

/// Tabulates CTE 70 and CTE 98 on the whole set `all` and on its subset `some`. The table has no rows if
/// there are no contracts or blocks.
Table subsetReservesTable(const RunRequest& all, const RunRequest& some, Engine& engine, const Job& job);

} // namespace plumb
