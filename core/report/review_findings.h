// Writes the opening section of a review report, which states the findings in sentences.
#pragma once

#include "core/report/report.h"
#include "core/report/reviewed_candidate.h"

namespace plumb {

/// Returns a paragraph for each topic, which covers every candidate in turn.
Report::Section reviewFindingsSection(const std::vector<ReviewedCandidate>& candidates);

} // namespace plumb
