#pragma once

#include "core/project/record.h"
#include "core/text/table.h"

namespace plumb {

/// "Justified" or "Rejected (outdated)". Empty without a decision.
std::string standingLabel(const Standing& standing, const Finding& finding);
/// The same with the reviewer, the time and the note.
std::string describe(const Standing& standing, const Finding& finding);

/// "2026-12-21 15:04 UTC".
std::string formatTime(const std::string& timestamp);

/// Runs, with what changed since the candidate's run before, and the decisions made on each. Newest first.
struct Chronicle {
    Table table;
    /// The run of each row.
    RunHistory runs;
};

Chronicle chronicleOf(const RunHistory& history, const Record& record);

} // namespace plumb
