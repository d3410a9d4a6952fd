// The model's parameters and its plan. Its equations and their source open simplified_credit_kernel.cpp.

#include "core/models/credit/simplified_credit.h"

#include "core/models/credit/credit_fund.h"
#include "core/models/credit/credit_shock.h"
#include "core/models/credit/simplified_credit_kernel.h"
#include "core/models/par_bond.h"

#include <fmt/format.h>

namespace plumb {
namespace {

Declarations<SimplifiedFund> declare(size_t fund, const SimplifiedFund& initial) {
    using P = SimplifiedFund;
    const std::string group = kCreditFunds.at(fund).label;
    const double wide = fund == 3 ? 3 : 1;
    // clang-format off
    return {fmt::format("credit.{}", kCreditFunds.at(fund).id), {
        {&P::target, {.key = "tau", .label = "Spread target", .symbol = "τ", .group = group, .unit = Unit::BasisPoints,
          .initial = initial.target, .valid = Range{0.0001, 0.5}, .slider = {0.005, 0.025 * wide},
          .help = "The level that the spread reverts to in logs. The mean spread settles somewhat higher."}},
        {&P::reversion, {.key = "beta", .label = "Reversion speed", .symbol = "β", .group = group,
          .initial = initial.reversion, .valid = Range{0, 1}, .slider = {0.01, 0.08},
          .help = "The share of the gap to the target, in logs, that closes each month."}},
        {&P::volatility, {.key = "sigma", .label = "Volatility", .symbol = "σ", .group = group,
          .initial = initial.volatility, .valid = Range{0, 1}, .slider = {0.02, 0.25},
          .help = "The monthly deviation of the log spread."}},
        {&P::maturity, {.key = "maturity", .label = "Maturity in years", .group = group,
          .initial = initial.maturity, .valid = Range{0.5, 30}, .slider = {1, 30},
          .help = "The maturity of the fund's bonds, and of the Treasury that its excess return is over."}},
        {&P::maxSpread, {.key = "max_spread", .label = "Highest spread", .group = group, .unit = Unit::BasisPoints,
          .initial = initial.maxSpread, .valid = Range{0.0001, 1}, .slider = {0.03, 0.1 * wide},
          .help = "The spread never goes above this."}},
        {&P::initialSpread, startingSpreadParameter(fund)},
        {&P::a, {.key = "a", .label = "Fixed cost", .symbol = "a", .group = group, .unit = Unit::BasisPoints,
          .initial = initial.a, .valid = Range{-0.01, 0.01}, .slider = {0, 0.0006},
          .help = "The part of the monthly cost of defaults and migrations that does not depend on the spread."}},
        {&P::kappa, {.key = "kappa", .label = "Stress threshold", .symbol = "κ", .group = group, .unit = Unit::BasisPoints,
          .initial = initial.kappa, .valid = Range{0, 1}, .slider = {0.005, 0.025 * wide},
          .help = "The spread above which costs rise faster."}},
        {&P::m1, {.key = "m1", .label = "Cost below threshold", .symbol = "m₁", .group = group,
          .initial = initial.m1, .valid = Range{0, 1}, .slider = {0, 0.02},
          .help = "The monthly cost for each unit of the trailing spread up to the threshold."}},
        {&P::m2, {.key = "m2", .label = "Cost above threshold", .symbol = "m₂", .group = group,
          .initial = initial.m2, .valid = Range{0, 1}, .slider = {0, 0.3},
          .help = "The monthly cost for each unit of the trailing spread beyond the threshold."}},
    }};
    // clang-format on
}

// The defaults are those that the Academy proposed in 2022.
const std::array<Declarations<SimplifiedFund>, 4>& declarations() {
    static const std::array declared{
        declare(0, {0.00920, 0.03, 0.13557, 3, 0.06900, 0, 0.00012, 0.01239, 0, 0.06265}),
        declare(1, {0.01298, 0.03, 0.09756, 7, 0.05900, 0, 0.00018, 0.01362, 0, 0.13773}),
        declare(2, {0.01493, 0.03, 0.10181, 23, 0.05000, 0, 0.00019, 0.01556, 0.00448, 0.18706}),
        declare(3, {0.04134, 0.03, 0.09565, 7, 0.18329, 0, 0.00034, 0.03650, 0.001, 0.12111})};
    return declared;
}

Plan planSimplifiedCredit(Values& values, const ModelContext& context) {
    Plan plan;
    plan.recipes.push_back(creditShockRecipe(context.shocks));
    for (size_t i = 0; i < kCreditFunds.size(); ++i) {
        const IdAndLabel& name = kCreditFunds.at(i);
        const SimplifiedFund fund = declarations().at(i).read(values);
        if (fund.initialSpread > fund.maxSpread)
            throw InputError(ErrorCode::InvalidRange, fmt::format("credit.{}.initial_spread", name.id),
                             fmt::format("it is above max_spread, {}. Lower it, or raise that.",
                                         formatValue(fund.maxSpread, Unit::BasisPoints)));
        context.facts.drivers[seriesId("spread", name)] = kCreditShock;
        context.facts.treasuryYears[name.id] = fund.maturity;
        Recipe& recipe =
            plan.recipes.emplace_back(Recipe{creditFundSeries(name), RolledBond::reads(fund.maturity)});
        recipe.reads.emplace_back(kCreditShock);
        recipe.make = [=](const RecipeContext& work, const std::vector<bool>& wanted) {
            const RecipeOutputs outputs(work, wanted);
            simulateSimplifiedFund(fund, work, outputs);
            for (const FundOutput wealth : {kTotalReturn, kExcessReturn})
                outputs.checkWealth(wealth, fmt::format("credit.{}.sigma", name.id));
            return outputs.finish();
        };
    }
    return plan;
}

} // namespace

Model simplifiedCreditModel() {
    Model model{.section = "credit",
                .name = "simplified",
                .title = "Academy simplified",
                .plan = planSimplifiedCredit,
                .correlations = creditCorrelationBlocks,
                .suggestedFor = {"spread_hy"},
                .dependentParameters = creditCorrelationParameters};
    for (const auto& fund : declarations())
        fund.appendTo(model.parameters);
    return model;
}

} // namespace plumb
