// Traces the trade-off (the Pareto frontier) between the statistics of two criteria.
#pragma once

#include "core/calibrate/free_parameters.h"
#include "core/calibrate/trials.h"

namespace plumb {

struct FrontierAxis {
    Aim aim;
    bool higherIsBetter = true;
};

struct FrontierPoint {
    Values values;
    /// The findings of the two criteria, with the request's scenario count and seed.
    std::array<Finding, 2> findings;
};

struct Frontier {
    /// The point for the request's unchanged parameters.
    FrontierPoint present;
    /// The points that no other point beats on both criteria, sorted by the first criterion's statistic.
    std::vector<FrontierPoint> points;
    std::vector<FreeParameter> free;
    /// The free parameter with the most effect on the first criterion (empty if none has any), and the points
    /// that result from lowering and raising it by a fortieth of its slider's range.
    std::string mostInfluentialKey;
    std::array<FrontierPoint, 2> perturbedPoints;
    /// The run on which each criterion was judged, as in TrialRuns::Test.
    std::array<std::string, 2> where;
    bool readsAContract = false;
};

/// Returns the union of each criterion's three most influential parameters. Throws InputError if no parameter
/// has any effect, and may throw Canceled.
std::vector<FreeParameter> mostInfluentialParameters(const RunRequest& request,
                                                     const std::array<FrontierAxis, 2>& axes, Engine& engine,
                                                     const Job& job);

/// Searches for the best value of the second criterion at each of several levels of the first. If `free` is
/// empty, the most influential parameters are moved. Throws InputError or Canceled.
Frontier traceFrontier(const RunRequest& request, const std::array<FrontierAxis, 2>& axes,
                       std::vector<FreeParameter> free, Engine& engine, const Job& job);

} // namespace plumb
