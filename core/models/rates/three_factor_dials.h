// The dials of the three-factor rate model.
#pragma once

#include "core/models/model.h"

namespace plumb {

/// Returns the dials for the long-run median, slope, half-life and volatility.
std::vector<Dial> threeFactorDials();

} // namespace plumb
