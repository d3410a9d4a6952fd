// Decides whether a criterion can be judged on a scenario set, and what a run that is too short still proves.
#pragma once

#include "core/criteria/pack.h"

namespace plumb {

/// The reason that a criterion cannot be judged on a set, and the change of run that would allow it.
struct Obstacle {
    std::string why;
    RunConditions remedy;
    /// True if the only problem is that the run ends too soon.
    bool onlyTooShort = false;
};

/// Returns why the set's series, horizon, step or start rule out the criterion, or nullopt. It may simulate.
std::optional<Obstacle> findObstacle(const Criterion& criterion, const MeasuringContext& subject);

/// Returns the start and horizon that the criterion requires, or empty conditions if this run provides them.
RunConditions requiredConditions(const Criterion& criterion, const Start& start, int months);

/// Returns true if the value on a monthly set that is too short for the query bounds the full run's value.
bool isBoundedByShortRun(const Query& query, const ScenarioSet& set);
/// Returns true if a finding from a run that is too short would fail whatever the remaining months held.
bool failsAtAnyLength(const Finding& soFar, const Query& query, const ScenarioSet& set);

/// Returns true if the months that a quarterly or annual set skips could change its verdict on a peak.
bool skippedMonthsCouldReverse(const Finding& finding, const Query& query, const ScenarioSet& set);

} // namespace plumb
