// Defines how closely a rerun must match a run that another revision of the engine made.
#pragma once

#include "core/project/tables.h"
#include "core/run/result.h"

namespace plumb {

/// Returns the absolute amount by which a stored number may differ in another engine revision: a tenth of its
/// standard error or, if it has none, one part in 10,000. It always covers rounding, and a curve
/// shape's share may move by one scenario.
double toleranceAcrossRevisions(const RunResult& result, const std::string& tableName,
                                const StoredTable& table, size_t row, const std::string& column);

// A model or a picker that chooses between alternatives can turn a change in the last bit into another
// choice. These two functions take the effects of that out of a comparison across revisions.

/// Overwrites each monthly percentile of `rerun` with the stored one if they are within one rank, unless the
/// set is too small for that to be negligible, and updates the dispersion. `set` holds the rerun's scenarios.
void matchPercentilesWithinOneRank(RunResult& rerun, const RunResult& stored, const ScenarioSet& set,
                                   const Job& job);

/// If a picker chose the subset, removes from both results each supplementary run's finding whose verdicts
/// match or are too close to call, since such a run's own subset is not stored. Returns the number of pairs.
size_t removeFindingsOnOtherSubsets(RunResult& rerun, RunResult& stored);

} // namespace plumb
