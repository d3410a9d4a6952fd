// Builds the memo's evidence for each replay in the project.
#pragma once

#include "core/report/memo_subject.h"
#include "core/report/report.h"

namespace plumb {

/// Returns a section for each file that a candidate replays, with the checks and estimates of its recovery,
/// and a test against every other release in the project.
std::vector<Report::Section> replaySections(const MemoSubject& memo);

} // namespace plumb
