#pragma once

#include "core/models/model.h"

namespace plumb {

/// Three Cox-Ingersoll-Ross factors, a shift and a floor: the form of the NAIC's generator.
Model threeFactorModel();

} // namespace plumb
