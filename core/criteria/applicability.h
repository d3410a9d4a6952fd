#pragma once

#include "core/criteria/pack.h"

namespace plumb {

/// Why a criterion cannot be judged on a set, and the run that would let it be.
struct Obstacle {
    std::string why;
    Remedy remedy;
};

/// Empty if the set has the series, the horizon, the step and the start that the criterion needs.
std::optional<Obstacle> obstacleTo(const Criterion& criterion, const Subject& subject);

} // namespace plumb
