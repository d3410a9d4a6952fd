// Shows what moved between two sets of scenarios, such as the NAIC's releases of two months.
#pragma once

#include "core/studies/page.h"

namespace plumb {

/// Returns tables of the changes in the starting curve, percentiles, verdicts and reserves.
Study releaseChangesStudy(const std::string& earlierName, const RunOutput& earlier,
                          const std::string& laterName, const RunOutput& later);

extern const PageDescriptor kReleaseChangesPage;

} // namespace plumb
