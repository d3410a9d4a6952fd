// Measures how closely the recovered model and shocks reproduce the yields of their file.
#pragma once

#include "core/scenarios/simulation.h"

namespace plumb {

/// The errors over every scenario, month and yield of a file, as decimals.
struct Reproduction {
    double rootMeanSquare = 0;
    double largest = 0;
    /// Says where the largest error is, as in "the 1M spot rate in month 12 of scenario 7".
    std::string where;
};

/// Returns the simulation that replays the whole file with nothing edited.
Simulation replaySimulation(const Shared<Replay>& replay);

/// Runs the model itself, which an unedited replay otherwise passes over in favor of the file's own values.
Reproduction measureReproduction(const Shared<Replay>& replay, const Job& job);

} // namespace plumb
