// Presents a recovery, and the test of a replay against a second release.
#pragma once

#include "core/run/replay_accuracy.h"
#include "core/studies/study.h"

namespace plumb {

/// Has the tables of the checks and, if the file can be replayed, of the parameters and the bond funds.
Study recoveryStudy(const Recovery& recovery);
Study replayAccuracyStudy(const ReplayAccuracy& accuracy);

} // namespace plumb
