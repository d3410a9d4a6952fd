// Builds the memo's sections on acceptance criteria and realism checks.
#pragma once

#include "core/report/memo_subject.h"
#include "core/report/report.h"

namespace plumb {

Report::Section unjustifiedFailuresSection(const MemoSubject& memo);
Report::Section criteriaSection(const MemoSubject& memo);
Report::Section realismSection(const MemoSubject& memo);
/// Returns the section that judges the other candidates by the memo's criteria, rerunning them if necessary.
Report::Section alternativesSection(const MemoSubject& memo);

} // namespace plumb
