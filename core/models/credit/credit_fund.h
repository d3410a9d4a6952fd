// The outputs and the starting spread of a corporate bond fund, which both credit models share.
#pragma once

#include "core/models/model.h"

namespace plumb {

/// The series of a corporate bond fund, in the order of a recipe's outputs. Total and excess return are
/// wealth factors; spread return and frictional cost are running sums, whose difference is ln(excess).
enum FundOutput : size_t { kTotalReturn, kSpread, kExcessReturn, kSpreadReturn, kFrictionalCost };

/// Returns the ids of a fund's series, in the order of FundOutput.
std::vector<std::string> creditFundSeries(const IdAndLabel& fund);
/// Writes month 0 of a fund's series.
void initializeCreditFund(const RecipeOutputs& outputs, double spread);
/// Declares kCreditFunds[fund]'s starting spread, with an unprefixed key and its VM-20 target as the default.
Parameter startingSpreadParameter(size_t fund);

} // namespace plumb
