// Quick approximations of fan charts, which the window shows until the full run catches up.
#pragma once

#include "core/run/engine.h"

namespace plumb {

inline constexpr int kSketchScenarios = 512;

/// Approximate percentiles that replace a result's fans while a slider moves faster than a run can follow.
using Sketch = std::vector<SeriesStatistics>;

/// Returns `earlier`'s fans of `series`, with each percentile moved as far as the request moves it in the
/// first `kSketchScenarios` scenarios, so that most sampling error cancels. Both sources must be models.
Sketch makeSketch(const RunRequest& request, const RunOutput& earlier, const std::set<std::string>& series,
                  Engine& engine, const Job& job);
/// Returns whether the request is a model run large enough that a sketch would come much sooner.
bool isWorthSketching(const RunRequest& request);

/// Returns a preview that holds only the exact fans of the given series, with every finding pending. Series
/// that the scenarios lack are skipped.
Preview previewFans(const RunRequest& request, const std::vector<std::string>& series, Engine& engine,
                    const Job& job);

} // namespace plumb
