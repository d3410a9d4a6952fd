#pragma once

#include "core/report/report.h"
#include "core/studies/study.h"

namespace plumb {

/// The contracts and the user's own results: measures, tails, the exclusion test and the contracts' terms.
Report::Section reservesSection(StudyContext& context);

Report::Section c1Section(const C1Inputs& inputs, const C1Figures& figures);

} // namespace plumb
