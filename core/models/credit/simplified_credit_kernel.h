// The vector kernel of the Academy's simplified credit model, whose equations open the source file.
#pragma once

#include "core/models/recipe.h"

namespace plumb {

/// A corporate bond fund whose log spread reverts to ln(target). The maturity is in years.
struct SimplifiedFund {
    double target;
    double reversion;
    double volatility;
    double maturity;
    double maxSpread;
    double initialSpread;
    /// The monthly cost is a + m1 min(s, κ) + m2 max(s − κ, 0), where s averages the 3 previous spreads.
    double a;
    double kappa;
    double m1;
    double m2;
};

/// Writes a fund's FundOutput series. `work` must hold the credit shock and the yields around its maturity.
void simulateSimplifiedFund(const SimplifiedFund& fund, const RecipeContext& work,
                            const RecipeOutputs& outputs);

} // namespace plumb
