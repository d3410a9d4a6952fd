// Adds series that are computed from the other series of a set, whatever the set's source.
#pragma once

#include "core/models/series.h"
#include "core/scenarios/scenario_set.h"

namespace plumb {

struct Derivation {
    SeriesInfo info;
    /// A sentence that tells the user how the series is computed.
    std::string definition;
    /// Identifies the computation for caching: its kind, and every value and table that it uses.
    std::string key;
    std::vector<std::string> reads;
    /// Computes the series from `inputs`, in the order of `reads`. Each scenario's result must depend on that
    /// scenario alone, unless the derivation has a horizon, in which case it is always given the whole set.
    std::function<Paths(const std::vector<PathsPtr>& inputs, const ScenarioSet&, const Job&)> make;
    /// The last month read, for a derivation that gives one value per scenario. Its paths have only month 0.
    std::optional<int> horizon;
    /// The months between the rows that a derivation with a horizon reads.
    int step = 12;
};

using DerivationPtr = std::shared_ptr<const Derivation>;

/// Returns the set with a series that is computed on demand and replaces any with the same id. The set must
/// hold the series that it reads. A derivation with a horizon removes the set's slicer.
ScenarioSet withDerivedSeries(ScenarioSet set, const DerivationPtr& derivation);

/// Returns the set with the slope added, if it has the 1Y and 20Y yields and no slope yet.
ScenarioSet withSlope(ScenarioSet set);

} // namespace plumb
