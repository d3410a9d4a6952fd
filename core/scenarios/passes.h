#pragma once

#include "core/scenarios/reading.h"
#include "core/scenarios/scenario_set.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace plumb {

/// Columns with one figure for each scenario.
using ScenarioColumns = std::vector<std::vector<float>>;

/// Another way to do some work, which keeps no month: each slice is reduced as it is made, and the work is
/// finished from what that leaves.
struct Reduction {
    std::function<ScenarioColumns(const ScenarioSet& slice)> reduce;
    std::function<void(const ScenarioSet&, const ScenarioColumns&)> finish;
};

/// Work on all the scenarios at once. It may read only the months that it names.
struct SetWork {
    Reading reading;
    std::function<void(const ScenarioSet&)> run;
    std::optional<Reduction> reduction;
};

/// Work that can take the scenarios a slice at a time, in order.
struct SliceWork {
    std::vector<std::string> series;
    std::function<void(const std::vector<PathsPtr>&)> run;
};

/// The set with only these months of these series, made a slice at a time. It must have a slicer and a cache.
ScenarioSet gatherSlices(const ScenarioSet& set, const Reading& reading, const Job& job);

/// Does all the work, and makes each series as seldom as memory allows. Where whole series would not fit, or
/// would be wasteful and not used again, slices of scenarios go through the models, and only the months that
/// are read are kept. Work on one series is done together, while that is in the processor's cache.
void workThrough(const ScenarioSet& set, std::vector<SetWork> work, const Job& job,
                 const std::optional<SliceWork>& bySlice = std::nullopt);

} // namespace plumb
