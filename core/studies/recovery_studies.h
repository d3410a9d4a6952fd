// Presents a recovery, and the test of a replay against a second release.
#pragma once

#include "core/run/replay_accuracy.h"
#include "core/studies/study.h"

namespace plumb {

/// Has the tables of the checks and, if the file can be replayed, of the parameters and the bond funds.
Study recoveryStudy(const Recovery& recovery);
/// Also says if the request is a replay whose stored estimates are not those of this recovery.
Study recoveryStudy(const Recovery& recovery, const RunRequest& request);
Study replayAccuracyStudy(const ReplayAccuracy& accuracy);

} // namespace plumb
