// Compares two scenario sets, whatever made them, by their percentiles, volatilities and inversions.
#pragma once

#include "core/scenarios/scenario_set.h"
#include "core/stats/summary.h"

namespace plumb {

struct ComparedStatistic {
    enum class Kind {
        Percentile,
        /// The annualized volatility of a yield's changes or of a wealth factor's log returns.
        Volatility,
        /// The share of curves in which `series` yields more than `longer`.
        Inversion,
    };

    Kind kind = Kind::Percentile;
    std::string series;
    /// The month of a percentile. The other kinds pool every `step` months up to this month.
    int month = 0;
    int step = 1;
    Summary::Index percentile = Summary::P50;
    std::string longer;

    /// Returns true for a 5th, 50th or 95th percentile.
    bool isCentral() const;
};

/// Returns the statistics of par yields, the slope and equity indices that both sets can supply.
std::vector<ComparedStatistic> sharedStatistics(const ScenarioSet& first, const ScenarioSet& second);
/// Returns the value of each statistic on the set, in the order given.
std::vector<double> measure(std::span<const ComparedStatistic> statistics, const ScenarioSet& set,
                            const Job& job);

/// One statistic's value in the set to be matched (`target`) and in another set (`found`).
struct StatisticGap {
    ComparedStatistic statistic;
    double target = 0;
    double found = 0;

    /// Returns found − target or, for a wealth factor's percentile, ln(found / target).
    double size() const;
};

/// Returns a gap for each statistic that both sets can supply.
std::vector<StatisticGap> gapsBetween(const ScenarioSet& target, const ScenarioSet& other, const Job& job);

/// The root mean square of the finite gaps of each kind, or NaN if there are none.
struct RmsGaps {
    /// `yields` and `wealth` cover the 5th, 50th and 95th percentiles. No member includes the slope.
    double yields;
    double wealth;
    double yieldVolatility;
    double inversions;
};

RmsGaps rmsGaps(std::span<const StatisticGap> gaps);

} // namespace plumb
