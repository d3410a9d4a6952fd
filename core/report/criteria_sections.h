#pragma once

#include "core/report/memo_subject.h"
#include "core/report/report.h"

namespace plumb {

Report::Section missesSection(const MemoSubject& memo);
Report::Section criteriaSection(const MemoSubject& memo);
Report::Section realismSection(const MemoSubject& memo);
/// The other candidates, judged by the criteria of the one in hand.
Report::Section alternativesSection(const MemoSubject& memo);

} // namespace plumb
