#pragma once

#include "core/models/equity/rate_linkage.h"
#include "core/models/shock_mix.h"

namespace plumb {

/// Volatilities are annualised.
struct SlvIndex {
    double target;
    double reversion;
    double volatilityOfVolatility;
    double a;
    double b;
    double c;
    double lowest;
    double highestDrift;
    double highest;
    double initialVolatility;
    Shock volatilityShock;
    Shock returnShock;
};

/// Output 2i is the wealth factor of index i, and 2i + 1 its volatility.
void simulateSlvEquity(const std::vector<SlvIndex>& indices, const RateLinkage& linkage,
                       const RecipeContext& work, const RecipeOutputs& outputs);

} // namespace plumb
