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

/// The horizon of a criterion that names no months, and the shortest of a further run.
inline constexpr int kUsualMonths = 360;

/// The criterion's own start and horizon, if a run from this start for so many months does not give them.
Remedy ownConditions(const Criterion& criterion, const Start& start, int months);

} // namespace plumb
