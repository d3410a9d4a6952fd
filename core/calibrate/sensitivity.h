#pragma once

#include "core/calibrate/free_parameters.h"
#include "core/calibrate/trials.h"
#include <cmath>

namespace plumb {

/// A criterion's figure with one parameter a twentieth of its slider's range lower, and as much higher.
struct Sensitivity {
    FreeParameter parameter;
    Range tried;
    /// Each is the change from the present figure; undefined if that side cannot be run.
    double whenLower;
    double whenHigher;

    double size() const { return std::fmax(std::abs(whenLower), std::abs(whenHigher)); }
};

struct Sensitivities {
    Finding present;
    std::string where;
    /// Those that move it at all, largest first. They all meet the same shocks.
    std::vector<Sensitivity> ranked;
};

Sensitivities sensitivitiesOf(const RunRequest& request, const Aim& aim, Engine& engine, const Job& job);

} // namespace plumb
