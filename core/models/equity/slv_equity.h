#pragma once

#include "core/models/model.h"

namespace plumb {

/// The Academy's stochastic log volatility model of four equity indices.
Model slvEquityModel();

} // namespace plumb
