#pragma once

#include "core/models/model.h"

namespace plumb {

/// The Academy's stochastic log volatility model of Treasury yields.
Model slvModel();

} // namespace plumb
