// Checks each assumption of a recovery against the file, and says in words what was found.
#pragma once

#include "core/recovery/floor_fit.h"
#include "core/recovery/recovery.h"
#include "core/recovery/shock_statistics.h"

namespace plumb {

/// Returns whether the curves move with a third factor that stands clear of their rounding.
bool hasThirdFactor(const CurveComponents& components);

RecoveryCheck checkFactorCount(const CurveComponents& components);
RecoveryCheck checkLoadings(const LoadingFit& fit);
RecoveryCheck checkFloor(const FloorFit& fit, const CurveSample& sample);
/// Checks that every scenario's spot rates at month 0 are those that Plumbline bootstraps from `start`.
RecoveryCheck checkStartingCurve(const CurveSample& sample, const Start& start);
RecoveryCheck checkGap(const ModelFit& fit);
/// Checks that each factor's paths have the volatility that its loading implies.
RecoveryCheck checkVolatility(const ModelFit& fit);
/// Returns the checks of the shocks' mean, variance and independence.
std::vector<RecoveryCheck> checkShocks(const ShockStatistics& shocks);
/// Returns the checks of the root mean square error and of the largest error.
std::vector<RecoveryCheck> checkReproduction(const Reproduction& reproduction);

} // namespace plumb
