#pragma once

#include "core/criteria/pack.h"

namespace plumb {

/// Why a criterion cannot be judged on a set, and the run that would let it be.
struct Obstacle {
    std::string why;
    RunConditions remedy;
    /// Whether all that is wrong is that the run ends too soon.
    bool onlyTooShort = false;
};

/// Empty if the set has the series, the horizon, the step and the start that the criterion needs.
std::optional<Obstacle> obstacleTo(const Criterion& criterion, const MeasuringContext& subject);

/// The criterion's own start and horizon, if a run from this start for so many months does not give them.
RunConditions ownConditions(const Criterion& criterion, const Start& start, int months);

} // namespace plumb
