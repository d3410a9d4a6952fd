#pragma once

#include "core/criteria/finding.h"
#include "core/criteria/query.h"

namespace plumb {

/// Returns true if the value on a set that ends before the query's months do bounds the full run's value.
bool isBoundedEarly(const Query& query, const ScenarioSet& set);
/// Returns true if a finding from a run that is too short would fail whatever the remaining months held.
bool failsForGood(const Finding& soFar, const Query& query, const ScenarioSet& set);

/// Returns true if the months that a quarterly or annual set skips could change its verdict on a peak.
bool skippedMonthsCouldReverse(const Finding& finding, const Query& query, const ScenarioSet& set);

} // namespace plumb
