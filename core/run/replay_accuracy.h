// Tests a replay against a second release, by replaying the first from the second's starting curve.
#pragma once

#include "core/run/engine.h"

namespace plumb {

/// Root mean square differences from the second release. Those of a fund are of its log wealth factor.
struct ReleaseDifferences {
    /// This is over every month of the scenarios whose numbers both releases have, and NaN if there are none.
    double paths = 0;
    /// This is over the percentiles from the 1st to the 99th, at each year end.
    double percentiles = 0;
};

struct SeriesAccuracy {
    std::string id;
    ReleaseDifferences replayed;
    /// The differences of the first release as it stands, which show what the replay had to correct.
    ReleaseDifferences original;
    /// The difference in percentiles that two sets of these sizes would show from sampling alone.
    double samplingError = 0;
};

struct ReplayAccuracy {
    std::string source;
    std::string otherSource;
    Start otherStart;
    /// The number of scenarios whose numbers both releases have.
    int commonScenarios = 0;
    int months = 0;
    /// The correlation of the two releases' changes in the 20Y yield, scenario by scenario.
    double correlation = 0;
    /// The ten par yields come first, and then the funds that both releases have.
    std::vector<SeriesAccuracy> series;
    /// This combines the ten par yields.
    SeriesAccuracy yields;

    /// The standard error of the replayed yields, from the sampling error of the recovered drifts.
    double standardError = 0;
    /// False if the second release starts from the same curve or is itself a replay.
    bool isTest = true;

    bool sharesRandomNumbers() const { return correlation > 0.8; }
    /// Returns whether the yields differ by no more than the standard error and any sampling error explain.
    bool isAsExpected() const;
};

/// Returns whether `other` is a request for files that can test the replay. They must have the ten par yields
/// for a year or more, start from another curve, and not be a replay themselves.
bool canTestReplay(const Replay& replay, const RunRequest& other);

/// Uses the recovered parameters, whatever has been edited since. `other` must be a request for files.
/// Throws InputError if they lack one of the ten par yields or have less than a year.
ReplayAccuracy measureReplayAccuracy(const Shared<Replay>& replay, const RunRequest& other, Engine& engine,
                                     const Job& job);

} // namespace plumb
