// Chooses the parameters that a search moves by default.
#pragma once

#include "core/calibrate/free_parameters.h"
#include "core/run/result.h"

namespace plumb {

/// Returns the movable parameters of each section (rates, equity, funds or credit) in which a criterion
/// fails, those of every section if such a criterion spans sections, or the rate parameters if none fails.
std::vector<FreeParameter> defaultFreeParameters(const RunRequest& request,
                                                 const std::vector<Finding>& findings);

} // namespace plumb
