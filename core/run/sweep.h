// Repeats a run from a range of starting curves.
#pragma once

#include "core/run/engine.h"

namespace plumb {

enum class Sweep { Levels, Dates };

/// The number of month ends over which the stability of a calibration is judged.
inline constexpr size_t kRecentMonthEnds = 36;

/// Returns the 2020-12-31 curve, shifted in parallel to this 20Y yield (a decimal). If that would take the 3M
/// yield below 0.05%, the slope is scaled down.
Start startAtLevel(double twentyYear);

struct SweepRun {
    /// The name is either a level, such as "20Y at 3%", or a date.
    std::string name;
    RunResult result;
};

/// Runs the request from 20Y yields of 1% to 10%, or from every preset date.
std::vector<SweepRun> runSweep(Engine& engine, RunRequest request, Sweep kind, ResultDetail detail,
                               const Job& job);
/// Returns the starts that `runSweep` runs from, in its order.
std::vector<Start> sweepStarts(Sweep kind);

/// Adds `naic-2023` unless the request has it or other limits by starting level. Returns whether it did.
bool addLevelCriteria(RunRequest& request);

} // namespace plumb
