// The model's parameters and its plan. Its equations and their source open slv_equity_kernel.cpp.

#include "core/models/equity/slv_equity.h"

#include "core/models/equity/equity_dials.h"
#include "core/models/equity/fund_correlations.h"
#include "core/models/series.h"

#include <fmt/format.h>

namespace plumb {
namespace {

Declarations<SlvIndex> declare(const IdAndLabel& index, const SlvIndex& initial) {
    using P = SlvIndex;
    const std::string group = index.label;
    const Range volatility{0.0001, 3};
    // clang-format off
    return {fmt::format("equity.{}", index.id), {
        {&P::target, {.key = "tau", .label = "Volatility target", .symbol = "τ", .group = group, .unit = Unit::Percent,
          .initial = initial.target, .valid = volatility, .slider = {0.05, 0.35},
          .help = "The level that the annualised volatility reverts to, in logs."}},
        {&P::reversion, {.key = "phi", .label = "Reversion speed", .symbol = "φ", .group = group,
          .initial = initial.reversion, .valid = Range{0, 1}, .slider = {0.05, 0.8},
          .help = "The share of the gap to the volatility target, in logs, that closes each month."}},
        {&P::volatilityOfVolatility, {.key = "sigma_v", .label = "Volatility of volatility", .symbol = "σᵥ", .group = group,
          .initial = initial.volatilityOfVolatility, .valid = Range{0, 2}, .slider = {0, 0.6},
          .help = "The monthly deviation of the log volatility."}},
        {&P::a, {.key = "a", .label = "Drift at no volatility", .symbol = "A", .group = group, .unit = Unit::Percent,
          .initial = initial.a, .valid = Range{-0.5, 0.5}, .slider = {0, 0.1},
          .help = "The constant in the annual log drift A + Bσ + Cσ²."}},
        {&P::b, {.key = "b", .label = "Drift per volatility", .symbol = "B", .group = group,
          .initial = initial.b, .valid = Range{-5, 5}, .slider = {0, 1},
          .help = "The linear term in the annual log drift A + Bσ + Cσ²."}},
        {&P::c, {.key = "c", .label = "Drift per variance", .symbol = "C", .group = group,
          .initial = initial.c, .valid = Range{-10, 10}, .slider = {-2, 0},
          .help = "The quadratic term in the annual log drift A + Bσ + Cσ²."}},
        {&P::minVolatility, {.key = "min_volatility", .label = "Lowest volatility", .symbol = "σ⁻", .group = group, .unit = Unit::Percent,
          .initial = initial.minVolatility, .valid = volatility, .slider = {0.01, 0.1},
          .help = "The volatility never goes below this."}},
        {&P::maxDriftVolatility, {.key = "max_drift_volatility", .label = "Highest before shock", .symbol = "σ⁺", .group = group, .unit = Unit::Percent,
          .initial = initial.maxDriftVolatility, .valid = volatility, .slider = {0.2, 0.8},
          .help = "The highest that the volatility may drift before its shock."}},
        {&P::maxVolatility, {.key = "max_volatility", .label = "Highest volatility", .symbol = "σ*", .group = group, .unit = Unit::Percent,
          .initial = initial.maxVolatility, .valid = volatility, .slider = {0.3, 1.5},
          .help = "The volatility never goes above this."}},
        {&P::initialVolatility, {.key = "initial_volatility", .label = "Starting volatility", .group = group, .unit = Unit::Percent,
          .initial = initial.initialVolatility, .valid = volatility, .slider = {0.05, 0.6}, .role = Parameter::Role::StartingCondition,
          .help = "The annualised volatility at month 0."}},
    }};
    // clang-format on
}

// The defaults are the C-3 Phase II parameters of 2005.
const std::array<Declarations<SlvIndex>, 4>& declarations() {
    static const std::array declared{
        declare(kEquityIndices[0],
                {0.12515, 0.35229, 0.32645, 0.055, 0.56, -0.9, 0.0305, 0.30, 0.7988, 0.1476}),
        declare(kEquityIndices[1],
                {0.14506, 0.41676, 0.32634, 0.055, 0.466, -0.9, 0.0354, 0.30, 0.4519, 0.1688}),
        declare(kEquityIndices[2],
                {0.16341, 0.3632, 0.35789, 0.055, 0.67, -0.95, 0.0403, 0.40, 0.9463, 0.2049}),
        declare(kEquityIndices[3],
                {0.20201, 0.35277, 0.34302, 0.055, 0.715, -1.0, 0.0492, 0.55, 1.1387, 0.2496})};
    return declared;
}

Plan planSlvEquity(Values& values, const ModelContext& context) {
    const RateLinkage linkage = linkageDeclarations().read(values);
    context.facts.equityRiskFreeRate = linkage.referenceRate;
    Plan plan;
    Recipe& recipe = plan.recipes.emplace_back(Recipe{.reads = linkage.reads()});
    std::vector<SlvIndex> indices;
    for (size_t i = 0; i < kEquityIndices.size(); ++i) {
        const IdAndLabel& name = kEquityIndices.at(i);
        SlvIndex& index = indices.emplace_back(readSlvIndex(values, i));
        if (index.minVolatility > index.maxVolatility)
            throw InputError(ErrorCode::InvalidRange, fmt::format("equity.{}.min_volatility", name.id),
                             "it must not be above max_volatility. Lower it.");
        recipe.outputs.insert(recipe.outputs.end(), {seriesId("equity", name), seriesId("volatility", name)});
        const std::string returns = fundShock(returnShock(i)).name;
        context.facts.drivers[seriesId("equity", name)] = returns;
        index.returnShock = context.shocks[returns];
        const std::string volatility = fundShock(volatilityShock(i)).name;
        context.facts.drivers[seriesId("volatility", name)] = volatility;
        index.volatilityShock = context.shocks[volatility];
    }
    recipe.make = [=](const RecipeContext& work, const std::vector<bool>& wanted) {
        const RecipeOutputs outputs(work, wanted);
        simulateSlvEquity(indices, linkage, work, outputs);
        for (size_t i = 0; i < indices.size(); ++i)
            outputs.checkWealth(2 * i, fmt::format("equity.{}.tau", kEquityIndices.at(i).id));
        return outputs.finish();
    };
    return plan;
}

} // namespace

SlvIndex readSlvIndex(const Values& values, size_t index) {
    return declarations().at(index).read(values);
}

Model slvEquityModel() {
    Model model{.section = "equity", .name = "slv", .title = "Academy SLV", .plan = planSlvEquity};
    model.correlations = [](const Values& values) {
        return std::vector{fundCorrelationBlock("Equity correlations", equityShocksOf(values))};
    };
    model.dials = slvEquityDials();
    model.suggestedFor = {"equity_us"};
    // The Academy's slide prints −0.55 for US volatility, which is impossible beside its other correlations.
    model.creditCorrelations = {
        {"us_volatility", fundShock(volatilityShock(0)), 0.55},
        {"us_return", fundShock(returnShock(0)), -0.60, fundCorrelationParameter(1, 0).key}};
    linkageDeclarations().appendTo(model.parameters);
    for (const auto& index : declarations())
        index.appendTo(model.parameters);
    for (size_t later = 1; later < kEquityShockCount; ++later)
        for (size_t earlier = 0; earlier < later; ++earlier)
            model.parameters.push_back(fundCorrelationParameter(later, earlier));
    return model;
}

} // namespace plumb
