// Runs the stages that estimate a file's rate model, with the check that follows each.
#pragma once

#include "core/recovery/recovery.h"

namespace plumb {

/// No floor is expected to act on a spot rate above this level.
inline constexpr double kAboveAnyFloor = 0.015;

/// Returns the parameters, or nothing if a check fails. It adds the checks, the standard errors and any
/// notices to `recovery`. Throws InputError if the estimates are outside what the model allows.
std::optional<Values> estimateRateModel(const Shared<ImportedSet>& files, const Start& start,
                                        Recovery& recovery, const Job& job);

} // namespace plumb
