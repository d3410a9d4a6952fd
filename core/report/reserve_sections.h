#pragma once

#include "core/report/memo_subject.h"
#include "core/report/report.h"

#include <vector>

namespace plumb {

/// The measures of the contracts and of the user's own results, a part for each of them, and any C-1 figures.
std::vector<Report::Section> reserveSections(const MemoSubject& memo);

} // namespace plumb
