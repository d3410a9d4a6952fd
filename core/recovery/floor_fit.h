// Finds the floor that was applied to a file's spot rates.
#pragma once

#include "core/models/rates/factor_projection.h"
#include "core/recovery/curve_sample.h"

namespace plumb {

struct FloorFit {
    RateFloor floor{};
    /// False if the floor has the published settings, or if there is none.
    bool isEstimated = false;
    /// The root mean square error with which the floored factors reproduce the lowest curves.
    double error = 0;
};

/// Tries the published dynamic floor, no floor and the published fractional floor, in that order. If none
/// reproduces the lowest curves to within `noise`, which is their rounding, it estimates the settings.
FloorFit fitFloor(const CurveSample& sample, const FactorProjection& projection, double noise);
/// Estimates the settings of a fractional or dynamic floor, beginning from those of `start`.
FloorFit refitFloor(const CurveSample& sample, const FactorProjection& projection, const RateFloor& start);

} // namespace plumb
