// Builds the memo's sections on a run's results: acceptance criteria, realism checks, reserves and capital.
#pragma once

#include "core/report/memo_subject.h"
#include "core/report/report.h"

namespace plumb {

/// Returns the section on failed criteria that no current decision accepts, even if there are none.
Report::Section unjustifiedFailuresSection(const MemoSubject& memo);
Report::Section criteriaSection(const MemoSubject& memo);
Report::Section realismSection(const MemoSubject& memo);
/// Returns the section that judges the other candidates by the memo's criteria, rerunning them if necessary.
Report::Section alternativesSection(const MemoSubject& memo);
/// Returns a summary section, a subsection for each contract and result block, and any section on C-1.
std::vector<Report::Section> reserveSections(const MemoSubject& memo);

} // namespace plumb
