#pragma once

#include "core/run/engine.h"

#include <set>
#include <string>
#include <vector>

namespace plumb {

/// How many scenarios a sketch is made from.
inline constexpr int kSketchScenarios = 512;

/// Fans that stand in for a result's while a slider moves faster than the whole run can follow.
using Sketch = std::vector<SeriesStatistics>;

/// The earlier result's fans, each percentile moved by as much as the request moves it in the first few
/// scenarios. Most of their sampling error is the same before and after, and so drops out.
Sketch sketchOf(const RunRequest& request, const RunResult& earlier, const std::set<std::string>& series,
                Engine& engine, const Job& job);
/// Whether one would come much sooner than the fans themselves.
bool isWorthSketching(const RunRequest& request);

/// The fans of those of the series that it has, from all its scenarios, with every finding still to come.
RunResult firstLookAt(const RunRequest& request, const std::vector<std::string>& series, Engine& engine,
                      const Job& job);

} // namespace plumb
