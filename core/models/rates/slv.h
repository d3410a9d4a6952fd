// Declares the Academy's stochastic log volatility (SLV) model of Treasury yields.
#pragma once

#include "core/models/rates/slv_kernel.h"

namespace plumb {

Model slvModel();

/// Returns the correlation block of the long rate, spread and volatility shocks, in that order.
CorrelationBlock slvCorrelationBlock();
/// Returns the model's parameters from values that hold no formulas.
SlvParameters readSlvParameters(const Values& values);

} // namespace plumb
