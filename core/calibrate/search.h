#pragma once

#include "core/calibrate/free_parameters.h"
#include "core/calibrate/trials.h"

namespace plumb {

struct Search {
    /// Its parameters are where the search starts, and its size is that of the confirming run.
    RunRequest request;
    /// Empty for all that are movable.
    std::vector<FreeParameter> free;
    std::vector<Aim> aims;
    /// Empty for the request's own.
    std::vector<Start> starts;
    bool atLevels = false;
    /// Whether the whole range is searched first, for ten generations a round.
    bool global = false;
    int rounds = 20;
    /// Ends the search early, with the best so far.
    std::stop_token stopEarly;
};

struct SearchOutcome {
    struct AimOutcome {
        std::string where;
        bool required;
        /// Both on the confirming seed.
        Finding before;
        Finding after;
    };

    /// A missed criterion, and those that every move towards it was seen to work against.
    struct Conflict {
        std::string missed;
        std::vector<std::string> opposed;
    };

    Values values;
    std::vector<std::string> moved;
    std::vector<AimOutcome> aims;
    std::vector<Conflict> conflicts;
    std::int64_t searchSeed = 0;
    std::int64_t confirmingSeed = 0;
    Notices notices;

    int missed(bool required) const;
};

/// The search's seed and the confirming one are one and two million after the request's.
std::int64_t seedAfter(std::int64_t seed, int millions);

/// Unless it is global, it stays as near the starting parameters as it can. It leaves room for sampling error
/// on every limit, and confirms its answer on a seed that it never saw. Throws InputError or Cancelled.
SearchOutcome calibrate(const Search& search, Engine& engine, const Job& job);

/// What was met and what was not, in a few sentences.
std::string describe(const SearchOutcome& outcome);
/// Labelled as a fit of Plumbline's, from the request's calibration.
Calibration fittedCalibration(const RunRequest& request, const Values& values, const std::string& name);

} // namespace plumb
