#pragma once

#include "core/criteria/query.h"

namespace plumb {

const std::vector<Statistic>& vocabulary();

/// Percentiles, shares, extremes and tail means.
std::vector<Statistic> tailStatistics();
std::vector<Statistic> momentStatistics();
/// Those that follow a figure from month to month.
std::vector<Statistic> pathStatistics();
/// Those of the whole yield curve.
std::vector<Statistic> curveStatistics();

/// The measures of a contract's figure.
Statistic reserveStatistic();

// For their readers and their evidence.
Band readBand(TomlTable& table, std::string_view above, std::string_view below);
/// A number strictly between 0 and 1.
double readLevel(TomlTable& table, std::string_view key);
ChartData histogramOf(const Distribution& distribution, const Observation& observation,
                      const ScenarioSet& set);

} // namespace plumb
