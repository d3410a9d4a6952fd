// Estimates how much the sampling error of the real-world drifts moves a replay.
#pragma once

#include "core/models/rates/three_factor.h"

namespace plumb {

/// Returns the standard error of the ten tenors' yields, as a root mean square over up to 30 years, when a
/// file that starts from `own` is replayed from `other`. `byGroup` are estimates from separate groups of its
/// scenarios.
double replayStandardError(const ThreeFactorParameters& model,
                           const std::vector<ThreeFactorParameters>& byGroup, const Start& own,
                           const Start& other, int months);

} // namespace plumb
