// Builds the requests that run a recovered generator, on its file's shocks or on fresh random numbers.
#pragma once

#include "core/run/engine.h"

namespace plumb {

/// Recovers the generator of the request's files, and adds the notices of their import and of the recovery.
/// Throws InputError if they cannot be replayed.
Recovery recoverForReplay(const RunRequest& files, Engine& engine, Notices& notices, const Job& job);

/// Returns the unedited replay of the imported scenarios of `files`, with that request's packs, contracts and
/// subset. The user's own results are left out, since they would not follow an edit.
RunRequest makeReplayRequest(RunRequest files, const Shared<Replay>& replay);

/// Returns a request that runs a replay's present parameters and start on Plumbline's own random numbers.
/// An undated replay gets the default start, with a notice.
RunRequest withoutReplay(const RunRequest& replay, Notices& notices);

} // namespace plumb
