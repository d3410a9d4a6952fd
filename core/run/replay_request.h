// Builds the requests that run a recovered generator, on its file's shocks or on fresh random numbers.
#pragma once

#include "core/run/request.h"

namespace plumb {

/// Returns the recovered parameters as an ordinary calibration, which has a rate model only.
Calibration recoveredCalibration(const Replay& replay);

/// Returns the unedited replay of the imported scenarios of `files`, with that request's packs, contracts and
/// subset. The user's own results are left out, since they would not follow an edit.
RunRequest makeReplayRequest(RunRequest files, const Shared<Replay>& replay);

/// Returns a request that runs a replay's present parameters and start on Plumbline's own random numbers.
/// An undated replay gets the default start, with a notice.
RunRequest withoutReplay(const RunRequest& replay, Notices& notices);

} // namespace plumb
