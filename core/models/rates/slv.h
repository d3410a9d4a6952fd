#pragma once

#include "core/models/rates/slv_kernel.h"

namespace plumb {

/// The Academy's stochastic log volatility model of Treasury yields.
Model slvModel();

CorrelationBlock slvShockBlock();
/// From values without formulas.
SlvParameters slvParametersIn(const Values& values);

} // namespace plumb
