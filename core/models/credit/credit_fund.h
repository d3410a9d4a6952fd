#pragma once

#include "core/models/model.h"
#include "core/models/series.h"

namespace plumb {

/// The series of a corporate bond fund, in the order of a recipe's outputs. Total and excess return are
/// wealth factors; spread return and frictional cost are running sums, whose difference is ln(excess).
enum FundOutput : size_t { kTotal, kSpread, kExcess, kEarned, kCost };

std::vector<std::string> creditFundSeries(const IdAndLabel& fund);
void startCreditFund(const RecipeOutputs& outputs, double spread);
/// Declares a fund's starting spread, whose default is its VM-20 target.
Parameter startingSpread(size_t fund);

} // namespace plumb
