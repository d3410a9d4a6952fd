#pragma once

#include "core/models/series.h"
#include "core/scenarios/scenario_set.h"

namespace plumb {

/// A series that is computed from others, whatever made those. It is the stage after a scenario set.
struct Derivation {
    SeriesInfo info;
    /// How it is computed, as a sentence for a reader of the results.
    std::string definition;
    /// Text that is the same only for the same working: its kind, and every figure and table that it uses.
    std::string key;
    std::vector<std::string> reads;
    /// From the set's series in the order of `reads`. Each scenario's result depends on that scenario alone,
    /// unless the derivation has a horizon, in which case it is always given the whole set.
    std::function<Paths(const std::vector<PathsPtr>& inputs, const ScenarioSet&, const Job&)> make;
    /// If it gives one figure a scenario, and not one a month: the last month that it reads. Its paths then
    /// have only month 0.
    std::optional<int> horizon;
    /// For one with a horizon, the months from one row that it reads to the next.
    int step = 12;
};

using DerivationPtr = std::shared_ptr<const Derivation>;

/// The set with one more series, which is made when first asked for. The set must hold what it reads.
ScenarioSet withDerived(ScenarioSet set, const DerivationPtr& derivation);

/// Adds what every set gains if it can: the slope.
ScenarioSet withStandardSeries(ScenarioSet set);

} // namespace plumb
