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

/// Gives the rerun each stored percentile that lies within one rank of its own. `set` holds the rerun's
/// scenarios.
void allowForOneScenario(RunResult& rerun, const RunResult& stored, const ScenarioSet& set, const Job& job);

/// A further run picks a subset of its own, whose numbers are not stored. This removes from both results the
/// findings from such runs, unless their verdicts clearly differ. Returns how many it removed.
size_t removeFindingsOnOtherSubsets(RunResult& rerun, RunResult& stored);

} // namespace plumb
