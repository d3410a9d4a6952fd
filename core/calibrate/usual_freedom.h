#pragma once

#include "core/calibrate/free_parameters.h"
#include "core/run/result.h"

#include <vector>

namespace plumb {

/// What a search starts with: the parameters of each part of the economy in which a criterion fails or, if
/// none does, those of the rates.
std::vector<FreeParameter> usuallyFree(const RunRequest& request, const std::vector<Finding>& findings);

} // namespace plumb
