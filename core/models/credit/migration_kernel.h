#pragma once

#include "core/models/credit/migration_fund.h"
#include "core/models/recipe.h"

namespace plumb {

/// The α that makes the modulator average 1. It must not be negative.
double modulatorDrift(const Modulator& modulator);

/// Reads the credit shock.
Paths simulateModulator(const Modulator& modulator, double initial, const RecipeContext& work);

/// These read the modulator, and the fund also the Treasury yields of its mean maturity.
Paths mapModulator(const ModulatorCurve& curve, const RecipeContext& work);
void simulateMigrationFund(const MigrationFund& fund, const RecipeContext& work,
                           const RecipeOutputs& outputs);

inline double meanMaturity(const FundBand& band) {
    return (band.shortest + band.longest) / 2;
}

} // namespace plumb
