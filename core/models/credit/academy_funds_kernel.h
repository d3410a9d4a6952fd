// The vector kernel of the Academy's bond funds.
#pragma once

#include "core/models/recipe.h"
#include "core/models/shock_mix.h"

namespace plumb {

/// A fund whose monthly return is (y + κ)/12 − β1 Δy + σ √y Z, for a Treasury yield y.
struct BondFund {
    double kappa;
    double beta1;
    double sigma;
    /// The series id of y.
    std::string yield;
    Shock shock;
    /// If set, the fund instead holds a par Treasury of this maturity in years, which it rolls every month.
    std::optional<double> rolledYears;
};

struct FundBlends {
    /// The government fund's share of the fixed income fund, and US equity's share of the balanced fund.
    double government;
    double equity;
};

/// Writes wealth factors from month 1; the caller must have set month 0. The outputs are the three funds, the
/// fixed income fund and, unless `equity` (the US wealth factor) is null, the balanced fund.
void simulateAcademyFunds(const std::array<BondFund, 3>& funds, FundBlends blends, const Paths* equity,
                          const RecipeContext& work, const RecipeOutputs& outputs);

} // namespace plumb
