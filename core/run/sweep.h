#pragma once

#include "core/run/engine.h"

namespace plumb {

enum class Sweep { Levels, Dates };

/// The 2020-12-31 curve, moved in parallel to this 20Y yield. Where that would take the 3M under 0.05%, its
/// slope is scaled down.
Start startAtLevel(double twentyYear);

struct SweepRun {
    /// "20Y at 3%" or the date.
    std::string name;
    RunResult result;
};

/// Runs the request from 20Y yields of 1% to 10%, or from every preset date.
std::vector<SweepRun> sweep(Engine& engine, RunRequest request, Sweep kind, ResultDetail detail,
                            const Job& job);
std::vector<Start> sweepStarts(Sweep kind);

/// Adds `naic-2023` unless a pack has limits by starting level already. Returns whether it did.
bool addLevelCriteria(RunRequest& request);

} // namespace plumb
