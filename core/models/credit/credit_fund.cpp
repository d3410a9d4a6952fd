#include "core/models/credit/credit_fund.h"

namespace plumb {

std::vector<std::string> creditFundSeries(const IdAndLabel& fund) {
    return {fund.id, seriesId("spread", fund), seriesId("excess", fund), seriesId("earned", fund),
            seriesId("cost", fund)};
}

void initializeCreditFund(const RecipeOutputs& outputs, double spread) {
    outputs.start(kTotalReturn, 1);
    outputs.start(kSpread, spread);
    outputs.start(kExcessReturn, 1);
    outputs.start(kSpreadReturn, 0);
    outputs.start(kFrictionalCost, 0);
}

Parameter startingSpreadParameter(size_t fund) {
    constexpr std::array targets{0.01069, 0.01408, 0.01627, 0.04475};
    return {.key = "initial_spread",
            .label = "Starting spread",
            .group = kCreditFunds.at(fund).label,
            .unit = Unit::BasisPoints,
            .initial = targets.at(fund),
            .valid = Range{0.0001, 0.5},
            .slider = {0.002, fund == 3 ? 0.15 : 0.05},
            .role = Parameter::Role::StartingCondition,
            .help =
                "The fund's option-adjusted spread at month 0. The default is its VM-20 long-run target."};
}

} // namespace plumb
