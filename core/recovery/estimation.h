// Runs the stages that estimate a file's rate model, with the check that follows each.
#pragma once

#include "core/recovery/recovery.h"

namespace plumb {

/// No floor is expected to act on a spot rate above this level.
inline constexpr double kAboveAnyFloor = 0.015;

/// Fills in the parameters and the drifts' errors from the files and the start, or returns false if a check
/// fails. It adds the checks, the standard errors and any notices to `recovery`. Throws InputError if the
/// estimates are outside what the model allows.
bool estimateRateModel(RecoveredFile& recovered, Recovery& recovery, const Job& job);

} // namespace plumb
