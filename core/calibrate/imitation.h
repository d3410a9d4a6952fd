#pragma once

#include "core/calibrate/free_parameters.h"
#include "core/run/engine.h"
#include "core/stats/traits.h"

namespace plumb {

/// A search for the parameters whose scenarios are most like some files.
struct ImitationSearch {
    RunRequest files;
    /// Its parameters are where the search starts, and its size is that of the confirming run. The files give
    /// the start and the horizon.
    RunRequest model;
    /// Empty for all that are unpublished, and then the rate model's other choices are tried too.
    std::vector<FreeParameter> free;
    /// The keys of choices that are not to be changed.
    std::vector<std::string> held;
    /// Whether the rates' whole range is searched first, for ten generations a round.
    bool global = false;
    int rounds = 20;
};

struct ImitationOutcome {
    /// The fitted model, from the files' start and to their horizon.
    RunRequest fitted;
    std::vector<std::string> moved;
    /// Both on the confirming seed, which the search never saw.
    std::vector<FigureGap> before;
    std::vector<FigureGap> after;
    std::int64_t confirmingSeed = 0;
    Notices notices;
};

/// Fits the rates, and then each equity index. Throws InputError or Cancelled.
ImitationOutcome imitate(const ImitationSearch& imitation, const std::string& name, Engine& engine,
                         const Job& job);

} // namespace plumb
