// Defines how closely a rerun must match a run that another revision of the engine made.
#pragma once

#include "core/project/tables.h"
#include "core/run/result.h"

namespace plumb {

/// Returns how far another revision of the engine may move one stored number of a result and still agree with
/// it: a tenth of the number's standard error or, if it has none, one part in 10,000.
double toleranceAcrossRevisions(const RunResult& result, const std::string& tableName,
                                const StoredTable& table, size_t row, const std::string& column);

// A model or a picker that chooses between alternatives can turn a change in the last bit into another
// choice. These two functions take the effects of that out of a comparison across revisions.

/// Overwrites each percentile of `rerun` with the stored one if the two lie within one rank of each other.
/// `set` holds the rerun's scenarios.
void matchPercentilesWithinOneRank(RunResult& rerun, const RunResult& stored, const ScenarioSet& set,
                                   const Job& job);

/// Removes from both results the findings of supplementary runs, unless their verdicts clearly differ,
/// because such a run picks its own subset, which is not stored. Returns how many findings it removed.
size_t removeFindingsOnOtherSubsets(RunResult& rerun, RunResult& stored);

} // namespace plumb
