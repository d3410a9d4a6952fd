// The vector kernel of the Academy's stochastic log volatility (SLV) equity model.
#pragma once

#include "core/models/equity/rate_linkage.h"
#include "core/models/shock_mix.h"

namespace plumb {

/// The parameters of one index in the equations that open slv_equity_kernel.cpp. Volatilities are annualized.
struct SlvIndex {
    double target;
    double reversion;
    double volatilityOfVolatility;
    double a;
    double b;
    double c;
    double minVolatility;
    double maxDriftVolatility;
    double maxVolatility;
    double initialVolatility;
    Shock volatilityShock;
    Shock returnShock;
};

/// Writes the wealth factor of index i to output 2i, and its volatility to output 2i + 1.
void simulateSlvEquity(const std::vector<SlvIndex>& indices, const RateLinkage& linkage,
                       const RecipeContext& work, const RecipeOutputs& outputs);

} // namespace plumb
