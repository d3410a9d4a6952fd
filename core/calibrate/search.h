// Calibrates a model: searches for parameters whose scenarios meet a set of criteria.
#pragma once

#include "core/calibrate/free_parameters.h"
#include "core/calibrate/trials.h"

namespace plumb {

inline constexpr const char* kReplayCannotBeSearched =
    "A search confirms its answer on fresh random numbers, and a replay has only its file's. Add the "
    "recovered "
    "parameters as an ordinary calibration, and search from that.";

struct CriteriaSearch {
    /// The request gives the initial parameters and the scenario count of the confirming run.
    RunRequest request;
    /// If this is empty, all movable parameters move or, in a global search, the relevant unpublished ones.
    std::vector<FreeParameter> free;
    std::vector<Aim> aims;
    /// The starts from which the aims are judged. If this is empty, the request's start is used.
    std::vector<Start> starts;
    /// If true, limits that depend on the starting yield are also judged at the ten standard levels.
    bool atLevels = false;
    /// If true, the search first tries starting points from the whole range of the free parameters.
    bool global = false;
    int rounds = 20;
    /// A stop request ends the search with the best parameters so far.
    std::stop_token stopEarly;
};

struct SearchOutcome {
    struct AimOutcome {
        std::string where;
        bool required;
        /// The findings before and after the search, both on the confirming seed.
        Finding before;
        Finding after;
    };

    /// A missed criterion and up to three others that get worse as it improves, each named as "pack:id".
    struct Conflict {
        std::string missed;
        std::vector<std::string> opposed;
    };

    Values values;
    /// The keys of the parameters that changed.
    std::vector<std::string> moved;
    std::vector<AimOutcome> aims;
    std::vector<Conflict> conflicts;
    std::int64_t searchSeed = 0;
    std::int64_t confirmingSeed = 0;
    Notices notices;

    /// Counts the tests that do not pass after the search, among the required or else the optional ones.
    int missed(bool required) const;
};

/// Returns seed + `millions` × 1,000,000, wrapped to the valid range. A search passes 1, its confirmation 2.
std::int64_t offsetSeed(std::int64_t seed, int millions);

/// Runs the search and confirms its answer on a new seed. The search leaves room for sampling error on every
/// limit and, unless it is global, stays near the initial parameters. Throws InputError or Canceled.
SearchOutcome calibrate(const CriteriaSearch& search, Engine& engine, const Job& job);

/// Returns a sentence that counts the moved parameters and the required and optional tests that pass.
std::string describe(const SearchOutcome& outcome);
/// Returns a calibration with these values, described as Plumbline's fit from the request's calibration.
Calibration fittedCalibration(const RunRequest& request, const Values& values, const std::string& name);

} // namespace plumb
