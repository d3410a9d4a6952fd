#pragma once

#include "core/scenarios/scenario_set.h"
#include "core/scenarios/series_cache.h"

namespace plumb {

/// √(Σ Π (1 + long/2)^(−1/3)) for each scenario: the root of an annuity at its 20Y yields.
std::vector<double> significances(const ScenarioSet& set, const Job& job);

/// The Academy's picker: the middle scenario of each of `count` equal strata by significance, in the order of
/// the set. Throws InputError.
std::vector<int> pickScenarios(const ScenarioSet& set, int count, const Job& job);

/// Those scenarios of the set. The cache must outlive it.
ScenarioSet subsetOf(const ScenarioSet& whole, const std::vector<int>& scenarios, SeriesCache& cache);

} // namespace plumb
