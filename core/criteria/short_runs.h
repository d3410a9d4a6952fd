#pragma once

#include "core/criteria/finding.h"
#include "core/criteria/query.h"

namespace plumb {

// For a set that ends before the query's months do.

/// Whether the figure so far puts any bound on the figure of all the months.
bool isBoundedEarly(const Query& query, const ScenarioSet& set);
/// Whether a finding on the months so far would fail whatever the other months held.
bool failsForGood(const Finding& soFar, const Query& query, const ScenarioSet& set);

/// For a quarterly or annual set: whether its verdict on a peak might not be that of every month.
bool skippedMonthsCouldReverse(const Finding& finding, const Query& query, const ScenarioSet& set);

} // namespace plumb
