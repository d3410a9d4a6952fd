#pragma once

#include "core/models/model.h"

namespace plumb {

/// Stochastic variance with jumps and dividends, for four indices: the form of the NAIC's generator.
Model jumpEquityModel();

} // namespace plumb
