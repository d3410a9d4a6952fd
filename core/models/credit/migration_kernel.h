// The vector kernels of the rating migration model. Its equations open migration_kernel.cpp.
#pragma once

#include "core/models/credit/migration_fund.h"
#include "core/models/recipe.h"

namespace plumb {

/// Returns the drift α at which the modulator averages 1. The caller must refuse a negative result.
double modulatorDrift(const Modulator& modulator);

/// Returns the modulator's paths. `work` must hold the credit shock.
Paths simulateModulator(const Modulator& modulator, double initial, const RecipeContext& work);

/// Returns the curve's value at the modulator of every scenario and month. `work` must hold the modulator.
Paths evaluateModulatorCurve(const ModulatorCurve& curve, const RecipeContext& work);
/// Writes a fund's FundOutput series. `work` must hold the modulator and the yields around its mean maturity.
void simulateMigrationFund(const MigrationFund& fund, const RecipeContext& work,
                           const RecipeOutputs& outputs);

inline double meanMaturity(const FundBand& band) {
    return (band.shortest + band.longest) / 2;
}

} // namespace plumb
