#pragma once

#include "core/models/model.h"

namespace plumb {

std::vector<Dial> threeFactorDials();

} // namespace plumb
