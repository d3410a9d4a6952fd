// The vector kernel of the equity model with stochastic variance and jumps.
#pragma once

#include "core/models/equity/rate_linkage.h"
#include "core/models/shock_mix.h"

namespace plumb {

/// The parameters of one equity index, named after the equations that open jump_equity_kernel.cpp.
struct JumpIndex {
    double mu0;
    double mu1;
    double alpha;
    double beta;
    double sigma;
    /// The correlation of the variance's shock with the return's.
    double rho;
    /// The expected number of jumps per year for each unit of variance.
    double lambda;
    double jumpMean;
    /// The standard deviation of ln(1 + jump).
    double jumpDeviation;
    double initialVolatility;
    double dividendSpeed;
    double dividendLevel;
    double dividendPerTenYearYield;
    double dividendVolatility;
    double initialDividend;
    Shock varianceShock;
    Shock returnShock;
    Shock dividendShock;
};

/// Writes index i's wealth factor to output 2i and its volatility to 2i + 1. If `tenYear` (the 10Y yield) is
/// not null, writes its price index and dividend yield there instead. All indices share the jump shocks.
void simulateJumpEquity(const std::vector<JumpIndex>& indices, const RateLinkage& linkage,
                        const Paths* tenYear, const RecipeContext& work, const RecipeOutputs& outputs);

} // namespace plumb
