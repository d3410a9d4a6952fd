#pragma once

#include "core/models/model.h"

namespace plumb {

// Of the US index.
std::vector<Dial> slvEquityDials();
std::vector<Dial> jumpEquityDials();

} // namespace plumb
