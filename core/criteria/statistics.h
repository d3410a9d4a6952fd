// The statistics that a pack can name, and the functions that their implementations share.
#pragma once

#include "core/criteria/query.h"

namespace plumb {

const std::vector<Statistic>& builtInStatistics();

/// Returns the percentile, share, minimum, maximum and CTE statistics.
std::vector<Statistic> tailStatistics();
std::vector<Statistic> momentStatistics();
/// Returns the statistics that follow a mean or a percentile from month to month.
std::vector<Statistic> pathStatistics();
std::vector<Statistic> curveStatistics();

Statistic reserveStatistic();

/// Reads a band from the keys `above` and `below`. Throws InputError if both are missing or out of order.
Band readBand(TomlTable& table, std::string_view above, std::string_view below, const Observation& observed);

/// A bare yield or spread above this was surely meant as a percentage.
inline constexpr double kLargestBareRate = 0.5;
/// Returns the largest value of the observation that is believable without a percent sign.
double largestBareValue(const Observation& observed);
/// Reads a probability level. Throws InputError unless it is strictly between 0 and 1.
double readLevel(TomlTable& table, std::string_view key);
/// Returns the observation of a derived series that has one value per scenario.
Observation observationOf(const DerivationPtr& derived);
/// Returns a histogram titled from the observation. For sojourns, scenarios without one get no bar.
ChartData histogramOf(const Distribution& distribution, const Observation& observation,
                      const ScenarioSet& set);

} // namespace plumb
