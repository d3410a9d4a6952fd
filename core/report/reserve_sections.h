// Builds the memo's sections on reserves and capital.
#pragma once

#include "core/report/memo_subject.h"
#include "core/report/report.h"

namespace plumb {

/// Returns a summary section, a subsection for each contract and result block, and any section on C-1.
std::vector<Report::Section> reserveSections(const MemoSubject& memo);

} // namespace plumb
