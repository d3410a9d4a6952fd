// Fits a model's parameters so that its scenarios resemble a set of imported scenario files.
#pragma once

#include "core/calibrate/free_parameters.h"
#include "core/run/engine.h"
#include "core/stats/set_comparison.h"

namespace plumb {

struct ImitationSearch {
    /// The imported scenarios to match, which also give the start and the horizon.
    RunRequest files;
    /// The model to fit, with the initial parameters and the scenario count of the confirming run.
    RunRequest model;
    /// If this is empty, all unpublished parameters move, and the rate model's other choices are tried too.
    std::vector<FreeParameter> free;
    /// The keys of choices, such as the floor, that must not change.
    std::vector<std::string> held;
    /// If true, the fit first tries starting points from the whole range of the rate parameters.
    bool global = false;
    int rounds = 20;
};

struct ImitationOutcome {
    /// The fitted model, with the files' start (or the default, if they hold no yields) and horizon.
    RunRequest fitted;
    /// The keys of the parameters that changed.
    std::vector<std::string> moved;
    /// The gaps before and after the fit, both measured on `confirmingSeed`, which the search never used.
    std::vector<StatisticGap> before;
    std::vector<StatisticGap> after;
    std::int64_t confirmingSeed = 0;
    Notices notices;
};

/// Fits the rates, then each equity index, as a calibration called `name`. Throws InputError or Canceled.
ImitationOutcome fitToFiles(const ImitationSearch& imitation, const std::string& name, Engine& engine,
                            const Job& job);

} // namespace plumb
