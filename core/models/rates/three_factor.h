#pragma once

#include "core/models/cir.h"
#include "core/models/model.h"
#include "core/models/rates/rate_floor.h"

namespace plumb {

Model threeFactorModel();

struct CurveSettings : RateFloor {
    double shift;
};

// These two check nothing. Factors count from 0.
CirFactor factorIn(const Values& values, size_t factor);
CurveSettings curveSettingsIn(const Values& values);

/// "rates.factor1.kappa".
std::string factorKey(size_t factor, std::string_view name);

} // namespace plumb
