// The axes along which a search moves the three-factor model's parameters.
#pragma once

#include "core/models/model.h"

namespace plumb {

/// Returns each factor's κ, θ/κ, σ, real-world speed and level (all logarithmic), then the mean short rate.
std::vector<Coordinate> threeFactorCoordinates();

} // namespace plumb
