// Declares the three-factor Cox-Ingersoll-Ross (CIR) model of Treasury yields.
#pragma once

#include "core/models/cir.h"
#include "core/models/model.h"
#include "core/models/rates/rate_floor.h"

namespace plumb {

Model threeFactorModel();

struct CurveSettings : RateFloor {
    /// The constant that is added to the sum of the factors to give the short rate.
    double shift;
};

/// Returns the parameters of the factor at index 0, 1 or 2, without validating them.
CirFactor readCirFactor(const Values& values, size_t factor);
/// Returns the shift and the floor, without validating them.
CurveSettings readCurveSettings(const Values& values);

/// Returns a parameter's full key, such as "rates.factor1.kappa" for index 0 and "kappa".
std::string factorKey(size_t factor, std::string_view name);

} // namespace plumb
