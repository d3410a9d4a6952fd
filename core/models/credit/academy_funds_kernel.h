#pragma once

#include "core/models/recipe.h"
#include "core/models/shock_mix.h"

namespace plumb {

struct BondFund {
    double kappa;
    double beta1;
    double sigma;
    /// The series of the yield that it follows.
    std::string yield;
    Shock shock;
};

struct FundBlends {
    /// The government fund's share of `fixed`, and US equity's of `balanced`.
    double government;
    double equity;
};

/// The outputs are the three funds, `fixed` and, given `equity`, `balanced`.
void simulateAcademyFunds(const std::array<BondFund, 3>& funds, FundBlends blends, const Paths* equity,
                          const RecipeContext& work, const RecipeOutputs& outputs);

} // namespace plumb
