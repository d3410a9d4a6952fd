// Single scenarios in double precision, for uses that the floats of Paths are too coarse for.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace plumb {

/// One series of one scenario, with a value for each month from month 0.
using ExactPath = std::vector<double>;
/// Several series of one scenario, by series id.
using ExactPaths = std::map<std::string, ExactPath>;

} // namespace plumb
