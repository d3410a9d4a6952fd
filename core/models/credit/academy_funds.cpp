// The model's parameters and its plan. Its equations and their source open academy_funds_kernel.cpp.

#include "core/models/credit/academy_funds.h"

#include "core/models/equity/fund_correlations.h"
#include "core/models/par_bond.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

Declarations<BondFund> declareBondFund(size_t fund, double kappa, double beta1, double sigma) {
    using P = BondFund;
    const std::string group = fmt::format("{} ({})", seriesInfo(kBondFunds.at(fund)).label,
                                          kTenorNames.at(kBondFundTenors.at(fund)));
    // clang-format off
    return {fmt::format("funds.{}", kBondFunds.at(fund)), {
        {&P::kappa, {.key = "kappa", .label = "Spread", .symbol = "κ", .group = group, .unit = Unit::Percent,
          .initial = kappa, .valid = Range{-0.1, 0.1}, .slider = {-0.01, 0.02},
          .help = "What the fund earns a year over its Treasury yield."}},
        {&P::beta1, {.key = "beta1", .label = "Duration", .symbol = "β₁", .group = group,
          .initial = beta1, .valid = Range{-5, 30}, .slider = {-1, 10},
          .help = "The loss for each unit that the yield rises."}},
        {&P::sigma, {.key = "sigma", .label = "Residual volatility", .symbol = "σ", .group = group,
          .initial = sigma, .valid = Range{0, 0.5}, .slider = {0, 0.15},
          .help = "The monthly deviation of the rest of the return, as a multiple of the root of the yield."}},
    }};
    // clang-format on
}

const std::array<Declarations<BondFund>, 3>& bondFundDeclarations() {
    static const std::array declared{declareBondFund(0, -0.00445, -0.07148, 0.00370),
                                     declareBondFund(1, -0.00153, 3.65043, 0.05239),
                                     declareBondFund(2, 0.00704, 5.81293, 0.08282)};
    return declared;
}

const Declarations<FundBlends>& blendDeclarations() {
    // clang-format off
    static const Declarations<FundBlends> declared("funds", {
        {&FundBlends::government, {.key = "fixed.government_share", .label = "Government in fixed", .group = "Blends", .unit = Unit::Percent,
          .initial = 0.65, .valid = Range{0, 1}, .slider = {0, 1},
          .help = "The government fund's share of the fixed income fund, rebalanced monthly. The rest is corporate."}},
        {&FundBlends::equity, {.key = "balanced.equity_share", .label = "Equity in balanced", .group = "Blends", .unit = Unit::Percent,
          .initial = 0.6, .valid = Range{0, 1}, .slider = {0, 1}, .when = {"equity.model", {"slv", "jump"}},
          .help = "US equity's share of the balanced fund, rebalanced monthly. The rest is fixed income."}},
    });
    // clang-format on
    return declared;
}

/// The maturities of the money market and government funds, when they are priced from the curve.
constexpr std::array kRolledTenors{k3M, k5Y};

/// The first `rolledFunds` funds are priced from the curve, and the others follow the Academy's formula.
Plan planFunds(size_t rolledFunds, const Values& values, const ModelContext& context) {
    Plan plan;
    Recipe& recipe = plan.recipes.emplace_back();
    std::array<BondFund, 3> funds{};
    for (size_t i = 0; i < funds.size(); ++i) {
        BondFund& fund = funds.at(i);
        if (i < rolledFunds) {
            fund.rolledYears = kTenorYears.at(kRolledTenors.at(i));
            fund.yield = tenorSeries(kRolledTenors.at(i));
            std::ranges::move(RolledBond::reads(*fund.rolledYears), std::back_inserter(recipe.reads));
        } else {
            fund = readBondFund(values, i);
            fund.yield = recipe.reads.emplace_back(tenorSeries(kBondFundTenors.at(i)));
            const std::string shock = fundShock(kEquityShockCount + i).name;
            context.facts.drivers[kBondFunds.at(i)] = shock;
            fund.shock = context.shocks[shock];
        }
        context.facts.incomeYields[kBondFunds.at(i)] = {fund.yield, fund.kappa};
        recipe.outputs.emplace_back(kBondFunds.at(i));
    }
    recipe.outputs.emplace_back("fixed");
    const FundBlends blends = readFundBlends(values);
    context.facts.blends["fixed"] = {{kBondFunds[1], blends.government},
                                     {kBondFunds[2], 1 - blends.government}};
    const bool balanced = !equityShocksOf(values).empty();
    if (balanced) {
        recipe.reads.emplace_back("equity_us");
        recipe.outputs.emplace_back("balanced");
        context.facts.blends["balanced"] = {{"equity_us", blends.equity}, {"fixed", 1 - blends.equity}};
    }
    recipe.make = [=](const RecipeContext& work, const std::vector<bool>& wanted) {
        const RecipeOutputs outputs(work, wanted);
        for (size_t i = 0; i < wanted.size(); ++i)
            outputs.start(i, 1);
        simulateAcademyFunds(funds, blends, balanced ? &work.series("equity_us") : nullptr, work, outputs);
        for (size_t i = 0; i < wanted.size(); ++i)
            outputs.checkWealth(
                i, i < rolledFunds ? "funds.model"
                                   : fmt::format("funds.{}.beta1", kBondFunds.at(std::min<size_t>(i, 2))));
        return outputs.finish();
    };
    return plan;
}

Model fundsModel(const char* name, const char* title, size_t rolledFunds) {
    Model model{.section = "funds", .name = name, .title = title};
    model.plan = [rolledFunds](const Values& values, const ModelContext& context) {
        return planFunds(rolledFunds, values, context);
    };
    const size_t firstShock = kEquityShockCount + rolledFunds;
    model.correlations = [firstShock](const Values& values) {
        std::vector<size_t> shocks = equityShocksOf(values);
        for (size_t shock = firstShock; shock < kFundShockCount; ++shock)
            shocks.push_back(shock);
        return shocks.size() > 1 ? std::vector{fundCorrelationBlock("Bond fund correlations", shocks)}
                                 : std::vector<CorrelationBlock>();
    };
    for (const auto& fund : std::span(bondFundDeclarations()).subspan(rolledFunds))
        fund.appendTo(model.parameters);
    blendDeclarations().appendTo(model.parameters);
    for (size_t later = firstShock; later < kFundShockCount; ++later)
        for (size_t earlier = 0; earlier < later; ++earlier) {
            if (earlier >= kEquityShockCount && earlier < firstShock)
                continue;
            Parameter& parameter = model.parameters.emplace_back(fundCorrelationParameter(later, earlier));
            if (earlier < kEquityShockCount)
                parameter.when = {"equity.model", {"slv"}};
            if (earlier < kEquityShockCount && earlier % 2 == 1)
                parameter.when.words.emplace_back("jump");
        }
    return model;
}

} // namespace

BondFund readBondFund(const Values& values, size_t fund) {
    return bondFundDeclarations().at(fund).read(values);
}

FundBlends readFundBlends(const Values& values) {
    return blendDeclarations().read(values);
}

Model academyFundsModel() {
    return fundsModel("academy", "Academy bond funds", 0);
}

Model curveFundsModel() {
    return fundsModel("curve", "Treasury funds priced from the curve", kRolledTenors.size());
}

} // namespace plumb
