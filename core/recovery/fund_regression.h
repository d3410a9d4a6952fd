// Estimates how the bond funds of imported scenarios respond to their Treasury yields.
#pragma once

#include "core/scenarios/fund_responses.h"
#include "core/scenarios/imported_set.h"

namespace plumb {

struct FundRegression {
    FundResponses responses;
    /// For each fund that responds, the share of the variance of its total return that the yields explain.
    std::map<std::string, double> explained;
};

/// Regresses each bond fund's returns on those of Treasury bonds. The files must be monthly and have all ten
/// par yields. A blend of other funds gets the same blend of their responses. Equity is left out.
FundRegression regressFunds(const ImportedSet& files, const Job& job);

} // namespace plumb
