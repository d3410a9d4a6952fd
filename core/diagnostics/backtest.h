// A rolling backtest: runs a model from every past quarter end, and ranks what happened among its scenarios.
#pragma once

#include "core/run/engine.h"

namespace plumb {

/// The share of outcomes that a correct model leaves outside its 1% to 99% band.
inline constexpr double kExpectedOutside = 0.02;

/// The scenarios from one start, for one series and horizon, beside what happened.
struct Forecast {
    Date start;
    double actual;
    /// The share of the scenarios that ended below the actual value. A tie counts as a half.
    double rank;
    /// The scenarios' 1st and 99th percentiles.
    double low;
    double high;

    bool missed() const { return actual < low || actual > high; }
};

/// The forecasts for one series and horizon, from every start whose outcome is known, oldest first.
struct Coverage {
    static constexpr size_t kRankBins = 10;

    std::vector<Forecast> forecasts;

    double shareOutside() const;
    double shareBelow() const;
    double shareAbove() const;
    /// Returns the share of the forecasts whose rank lies in each tenth. A correct model gives 10% in each.
    std::array<double, kRankBins> rankHistogram() const;
};

struct Backtest {
    /// The number of scenarios from each start.
    int scenarios = 0;
    /// The coverage by series and by horizon in months.
    std::map<std::string, std::map<int, Coverage>> coverage;

    /// Returns null if the scenarios skip the horizon, or end before it.
    const Coverage* find(const std::string& series, int horizon) const;
};

/// Returns the series that are tested, in display order.
std::vector<std::string> backtestSeries();
inline constexpr std::array kBacktestHorizons{3, 12, 36, 60};

/// Runs the request's model from the actual curve of each quarter end since March 1994, on the request's seed
/// and on from 1,000 to 10,000 scenarios. Throws InputError for scenario files, or if a start cannot be run.
Backtest runBacktest(const RunRequest& request, Engine& engine, const Job& job);

} // namespace plumb
