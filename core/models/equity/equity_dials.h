// The dials of each equity model, which set the mean return and the volatility of the US index.
#pragma once

#include "core/models/model.h"

namespace plumb {

std::vector<Dial> slvEquityDials();
std::vector<Dial> jumpEquityDials();

} // namespace plumb
