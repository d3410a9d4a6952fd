#pragma once

#include "core/compute/paths.h"
#include "core/market/start.h"

#include <functional>
#include <string>
#include <vector>

namespace plumb {

/// Scenarios, from whatever made them. Statistics, criteria and charts read nothing else.
struct ScenarioSet {
    Start start;
    int scenarios = 0;
    int months = 0;
    /// The series that it holds, in the order in which they are shown.
    std::vector<std::string> series;
    /// Makes or fetches series. Asking for several at once lets a model share its work between them.
    std::function<std::vector<PathsPtr>(const std::vector<std::string>& ids, const Job&)> fetch;

    bool has(std::string_view id) const;
    PathsPtr paths(const std::string& id, const Job& job = {}) const { return fetch({id}, job).front(); }
};

/// A set of series that are already in memory. It gains the slope if it holds the 1Y and the 20Y.
ScenarioSet storedSet(const Start& start, std::vector<std::pair<std::string, PathsPtr>> series);

/// History as one scenario, so that any statistic can be taken of it. Month 0 is `first`.
ScenarioSet historySet(const History& history, Month first, Month last);

Paths slopeOf(const Paths& shortRate, const Paths& longRate, const Job& job);

} // namespace plumb
