// Formats reviewers' decisions and the run history for display.
#pragma once

#include "core/project/record.h"
#include "core/text/table.h"

namespace plumb {

/// Returns a label such as "Justified" or "Rejected (outdated)", or an empty string if there is no decision.
std::string decisionLabel(const DecisionStatus& status, const Finding& finding);
/// Returns decisionLabel followed by the reviewer, time and note, or an empty string if there is no decision.
std::string describe(const DecisionStatus& status, const Finding& finding);

/// Formats an ISO 8601 timestamp in UTC as "2026-12-21 15:04 UTC". Text that is too short is returned as is.
std::string formatTime(const std::string& timestamp);

/// A table of runs, decisions and the final choice, newest first. The row of a run says what changed since
/// the candidate's previous run.
struct Timeline {
    Table table;
    /// The run that each row of `table` refers to.
    PastRuns runs;
};

Timeline buildTimeline(const PastRuns& pastRuns, const ReviewRecord& record);

} // namespace plumb
