#pragma once

#include "core/models/recipe.h"

namespace plumb {

struct SimplifiedFund {
    double target;
    double reversion;
    double volatility;
    double maturity;
    double maxSpread;
    double initialSpread;
    // The monthly cost is a + m1 min(s, κ) + m2 max(s − κ, 0), on the mean spread s of the three months
    // before.
    double a;
    double kappa;
    double m1;
    double m2;
};

/// Reads the credit shock and the yields of the fund's maturity.
void simulateSimplifiedFund(const SimplifiedFund& fund, const RecipeContext& work,
                            const RecipeOutputs& outputs);

} // namespace plumb
