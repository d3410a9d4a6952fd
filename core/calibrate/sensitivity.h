// Measures how each parameter affects the statistic of one criterion.
#pragma once

#include "core/calibrate/free_parameters.h"
#include "core/calibrate/trials.h"

#include <cmath>

namespace plumb {

/// The effect of lowering and raising one parameter by a twentieth of its slider's range.
struct Sensitivity {
    FreeParameter parameter;
    Range tried;
    /// The changes in the statistic at `tried.low` and `tried.high`. A side that cannot be run gives NaN.
    double whenLower;
    double whenHigher;

    double size() const { return std::fmax(std::abs(whenLower), std::abs(whenHigher)); }
};

struct Sensitivities {
    /// The finding with unchanged parameters, and the run on which it was judged, as in TrialRuns::Test.
    Finding present;
    std::string where;
    /// The parameters that have any effect, largest first.
    std::vector<Sensitivity> ranked;
};

/// Varies each movable parameter in turn, always with the same shocks. Throws InputError or Canceled.
Sensitivities computeSensitivities(const RunRequest& request, const Aim& aim, Engine& engine, const Job& job);

} // namespace plumb
