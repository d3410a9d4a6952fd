// Measures how verdicts, tail percentiles and reserves change when only the starting curve changes.
#pragma once

#include "core/run/engine.h"

namespace plumb {

/// MonthEnds are the latest 36 up to the request's start. Bumps move one tenor of its curve down or up.
enum class StartVariation { MonthEnds, Bumps };
inline constexpr double kBumpSize = 0.001;

inline std::string titleOf(StartVariation variation) {
    return variation == StartVariation::MonthEnds ? "recent month ends" : "bumps to the starting curve";
}

/// The results from one starting curve. The lists are in the same order in every run of a Stability.
struct StabilityRun {
    /// A date, or a bump such as "30Y −10 bp".
    std::string name;
    Start start;
    /// The findings of the criteria with limits, realism checks included.
    std::vector<Finding> findings;
    std::vector<double> percentiles;
    /// The CTE 70 of each contract.
    std::vector<double> reserves;
};

struct Stability {
    /// One percentile of a yield at one month.
    struct Percentile {
        std::string series;
        int month;
        Summary::Index level;
    };

    StartVariation variation;
    std::vector<Percentile> percentiles;
    /// The contracts that the scenarios can value.
    std::vector<Contract> contracts;
    /// The run from the request's own start.
    StabilityRun own;
    std::vector<StabilityRun> runs;
    /// A sentence for each of the request's contracts that the scenarios cannot value.
    Notices notices;
};

/// Repeats the request's main run from each start, with the same random numbers. It values the request's
/// contracts or, if there are none, the sample contracts. Throws InputError for scenario files, or if a start
/// cannot be run.
Stability measureStability(const RunRequest& request, StartVariation variation, Engine& engine,
                           const Job& job);

/// A summary of how one value differs among the runs.
struct Variability {
    double lowest;
    double highest;
    /// The root mean square and the largest of the changes: from one month end to the next, or from the
    /// request's own start to each bumped one.
    double typicalChange;
    double largestChange;
    /// The index of the run with the largest change.
    size_t largestRun;
};

Variability variabilityOf(const Stability& stability,
                          const std::function<double(const StabilityRun&)>& value);

} // namespace plumb
