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
    /// Of the two criteria, at the request's own size and seed.
    std::array<Finding, 2> findings;
};

struct Frontier {
    FrontierPoint present;
    /// None is worse than another on both counts. In the order of the first criterion's figure.
    std::vector<FrontierPoint> points;
    std::vector<FreeParameter> free;
    /// A little to each side of the present, in the one of those that moves the first criterion most. Its key
    /// is empty if none does.
    std::string leverKey;
    std::array<FrontierPoint, 2> lever;
    std::array<std::string, 2> where;
    bool readsAContract = false;
};

/// The few parameters that move the two criteria most. Throws InputError or Cancelled.
std::vector<FreeParameter> mostTelling(const RunRequest& request, const std::array<FrontierAxis, 2>& axes,
                                       Engine& engine, const Job& job);

/// The best of the second criterion that a search finds for each of several levels of the first. With no free
/// parameters given, it takes those that move the two most. Throws InputError or Cancelled.
Frontier traceFrontier(const RunRequest& request, const std::array<FrontierAxis, 2>& axes,
                       std::vector<FreeParameter> free, Engine& engine, const Job& job);

} // namespace plumb
