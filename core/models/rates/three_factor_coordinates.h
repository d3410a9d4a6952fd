#pragma once

#include "core/models/model.h"

namespace plumb {

/// For each factor the logs of κ, θ/κ, σ, and its real-world speed and level; then the mean short rate.
std::vector<Coordinate> threeFactorCoordinates();

} // namespace plumb
