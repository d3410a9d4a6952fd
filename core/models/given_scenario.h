// Declares the inputs that replace random numbers in one deterministic scenario.
#pragma once

#include "core/compute/exact_paths.h"

namespace plumb {

struct GivenScenario {
    /// Paths by shock name. The models do not correlate them again, and any shock not listed is zero.
    ExactPaths shocks;
    /// Wealth factors by series id, which replace the results of the equity model.
    ExactPaths equity;
};

} // namespace plumb
