#pragma once

#include "core/project/record.h"
#include "core/text/table.h"

namespace plumb {

/// "Justified" or "Rejected (outdated)". Empty without a decision.
std::string decisionLabel(const DecisionStatus& status, const Finding& finding);
/// The same with the reviewer, the time and the note.
std::string describe(const DecisionStatus& status, const Finding& finding);

/// "2026-12-21 15:04 UTC".
std::string formatTime(const std::string& timestamp);

/// Runs, with what changed since the candidate's run before, and the decisions made on each. Newest first.
struct Timeline {
    Table table;
    /// The run of each row.
    PastRuns runs;
};

Timeline timelineOf(const PastRuns& pastRuns, const ReviewRecord& record);

} // namespace plumb
