#pragma once

#include "core/compute/exact_paths.h"
#include "core/compute/paths.h"
#include "core/market/spot_curve.h"
#include "core/market/start.h"

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace plumb {

/// Scenarios, from whatever made them. Statistics, criteria and charts read nothing else.
struct ScenarioSet {
    Start start;
    int scenarios = 0;
    int months = 0;
    /// Months from one observation to the next. The rows between them hold NaN.
    int step = 1;
    /// The scenarios' own numbers or, if these are empty, the first of a run of them.
    std::vector<int> numbers;
    int first = 1;
    /// The series that it holds, in the order in which they are shown.
    std::vector<std::string> series;
    /// Makes or fetches series. Asking for several at once lets a model share its work between them.
    std::function<std::vector<PathsPtr>(const std::vector<std::string>& ids, const Job&)> fetch;
    /// Text that is the same only for the same values of a series. Null if the set cannot tell.
    std::function<std::string(const std::string& id)> identity;

    /// The series that it also knows in double precision, and those of one scenario, on any thread.
    std::vector<std::string> exactSeries;
    std::function<ExactPaths(const std::vector<std::string>& ids, int scenario)> exact;

    /// How many whole series may be held at once; for more, `slice` gives some of the scenarios.
    size_t seriesAtOnce = std::numeric_limits<size_t>::max();
    std::function<ScenarioSet(int first, int count)> slice;

    // What only the maker of the scenarios can tell. A file tells none of it.
    /// The level near which low rates gather.
    std::optional<double> floor;
    /// The level that the long rate reverts to, in a model that has one as a parameter.
    std::optional<double> meanReversionPoint;
    /// For each corporate fund, the maturity of the Treasury that its excess return is over.
    std::map<std::string, double> treasuryYears;
    std::function<CurveFit(const Start&)> fit;
    /// Of the shocks that mainly move two series; undefined if either has none.
    std::function<double(const std::string&, const std::string&)> assumedCorrelation;

    bool has(std::string_view id) const;
    bool hasExact(std::string_view id) const;
    int numberOf(int scenario) const {
        return numbers.empty() ? first + scenario : numbers[static_cast<size_t>(scenario)];
    }
    PathsPtr paths(const std::string& id, const Job& job = {}) const { return fetch({id}, job).front(); }
    /// Those that are not only on request.
    std::vector<std::string> mainSeries() const;
    /// A key for remembering work on these series, which `work` spells. Empty if there can be none.
    std::string keyFor(std::string work, const std::vector<std::string>& ids) const;
    /// Calls `task` with the series of all the scenarios or, if they do not fit, of one slice after another.
    /// Slices start at multiples of kSlice.
    void forEachSlice(const std::vector<std::string>& ids, const Job& job,
                      const std::function<void(const std::vector<PathsPtr>&, int first)>& task) const;
};

inline constexpr int kSlice = 1024;

/// A set of series that are already in memory. It gains the slope if it holds the 1Y and the 20Y.
ScenarioSet storedSet(const Start& start, std::vector<std::pair<std::string, PathsPtr>> series);

/// History as one scenario, so that any statistic can be taken of it. Month 0 is `first`.
ScenarioSet historySet(const History& history, Month first, Month last);

Paths slopeOf(const Paths& shortRate, const Paths& longRate, const Job& job);

} // namespace plumb
