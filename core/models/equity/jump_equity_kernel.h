#pragma once

#include "core/models/equity/rate_linkage.h"
#include "core/models/shock_mix.h"

namespace plumb {

struct JumpIndex {
    double mu0;
    double mu1;
    double alpha;
    double beta;
    double sigma;
    /// Of the variance's shock with the return's.
    double rho;
    /// Jumps a year for each unit of variance.
    double lambda;
    double jumpMean;
    /// Of ln(1 + jump).
    double jumpDeviation;
    double initialVolatility;
    double dividendSpeed;
    double dividendLevel;
    double dividendTie;
    double dividendVolatility;
    double initialDividend;
    Shock varianceShock;
    Shock returnShock;
    Shock dividendShock;
};

/// Output 2i is index i's wealth factor and 2i + 1 its volatility. Given the 10Y yield, they are instead its
/// price and its dividend yield. The indices share the shocks that time and size their jumps.
void simulateJumpEquity(const std::vector<JumpIndex>& indices, const RateLinkage& linkage,
                        const Paths* tenYear, const RecipeContext& work, const RecipeOutputs& outputs);

} // namespace plumb
