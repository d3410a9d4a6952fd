// The model's parameters and its plan. Its equations and their source open jump_equity_kernel.cpp.

#include "core/models/equity/jump_equity.h"

#include "core/models/equity/equity_dials.h"
#include "core/models/equity/fund_correlations.h"
#include "core/models/equity/jump_equity_kernel.h"
#include "core/models/series.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

constexpr const char* kSameSharpe = "sharpe";

Declarations<JumpIndex> declareJumpIndex(const IdAndLabel& index, const JumpIndex& initial) {
    using P = JumpIndex;
    using Role = Parameter::Role;
    const bool us = &index == kEquityIndices.data();
    const Value drift = us ? Value(initial.mu0) : Value(kSameSharpe);
    const auto formulas = us ? std::vector<Choice>() : std::vector<Choice>{{kSameSharpe, "US Sharpe ratio"}};
    const std::string group = index.label;
    // clang-format off
    return {fmt::format("equity.{}", index.id), {
        {&P::mu0, {.key = "mu0", .label = "Fixed return", .symbol = "μ₀", .group = group, .unit = Unit::Percent,
          .initial = drift, .valid = Range{-0.5, 0.5}, .slider = {0, 0.14}, .choices = formulas,
          .help = "The constant in the expected total return μ₀ + μ₁V. Other indices can take the one that gives them the US long-run Sharpe ratio over the reference rate."}},
        {&P::mu1, {.key = "mu1", .label = "Return per variance", .symbol = "μ₁", .group = group,
          .initial = initial.mu1, .valid = Range{-10, 10}, .slider = {-1, 3},
          .help = "How the expected return grows with the variance V."}},
        {&P::alpha, {.key = "alpha", .label = "Variance drift", .symbol = "α", .group = group,
          .initial = initial.alpha, .valid = Range{0, 5}, .slider = {0.01, 0.4},
          .help = "The variance reverts to α/β."}},
        {&P::beta, {.key = "beta", .label = "Reversion speed", .symbol = "β", .group = group,
          .initial = initial.beta, .valid = Range{0.01, 24}, .slider = {0.5, 8},
          .help = "The yearly speed at which the variance reverts."}},
        {&P::sigma, {.key = "sigma", .label = "Volatility of variance", .symbol = "σ", .group = group,
          .initial = initial.sigma, .valid = Range{0.001, 3}, .slider = {0.05, 0.8},
          .help = "The yearly volatility of the variance, as a multiple of its root."}},
        {&P::rho, {.key = "rho", .label = "Variance with return", .symbol = "ρ", .group = group,
          .initial = initial.rho, .valid = Range{-1, 1}, .slider = {-0.9, 0},
          .help = "The correlation of the variance's shock with the index's own return shock."}},
        {&P::lambda, {.key = "lambda", .label = "Jump intensity", .symbol = "λ", .group = group,
          .initial = initial.lambda, .valid = Range{0, 500}, .slider = {0, 60},
          .help = "Jumps come at λV a year."}},
        {&P::jumpMean, {.key = "jump_mean", .label = "Mean jump", .symbol = "m", .group = group, .unit = Unit::Percent,
          .initial = initial.jumpMean, .valid = Range{-0.9, 1}, .slider = {-0.2, 0.05},
          .help = "The mean change of the price in a jump."}},
        {&P::jumpDeviation, {.key = "jump_deviation", .label = "Jump deviation", .group = group, .unit = Unit::Percent,
          .initial = initial.jumpDeviation, .valid = Range{0, 1}, .slider = {0, 0.2},
          .help = "The deviation of the log of a jump."}},
        {&P::initialVolatility, {.key = "initial_volatility", .label = "Starting volatility", .group = group, .unit = Unit::Percent,
          .initial = initial.initialVolatility, .valid = Range{0.0001, 3}, .slider = {0.05, 0.6}, .role = Role::StartingCondition,
          .help = "The root of the variance at month 0, without the jumps."}},
        {&P::dividendSpeed, {.key = "dividend_kappa", .label = "Dividend reversion", .symbol = "κ", .group = group,
          .initial = 0.35, .valid = Range{0, 10}, .slider = {0.05, 1},
          .help = "The yearly speed at which the dividend yield reverts. Dividends split the total return, and do not change it."}},
        {&P::dividendLevel, {.key = "dividend_alpha", .label = "Dividend level", .group = group, .unit = Unit::Percent,
          .initial = initial.dividendLevel, .valid = Range{0, 0.2}, .slider = {0, 0.04},
          .help = "The dividend yield reverts to this plus θ times the 10Y yield."}},
        {&P::dividendPerTenYearYield, {.key = "dividend_theta", .label = "Dividend per 10Y yield", .symbol = "θ", .group = group,
          .initial = 0.2, .valid = Range{0, 2}, .slider = {0, 0.6},
          .help = "How the dividend yield's target rises with the 10Y yield."}},
        {&P::dividendVolatility, {.key = "dividend_sigma", .label = "Dividend volatility", .group = group,
          .initial = 0.025, .valid = Range{0, 1}, .slider = {0, 0.1},
          .help = "The yearly volatility of the dividend yield, as a multiple of its root."}},
        {&P::initialDividend, {.key = "initial_dividend", .label = "Starting dividend yield", .group = group, .unit = Unit::Percent,
          .initial = initial.initialDividend, .valid = Range{0, 0.3}, .slider = {0, 0.06},
          .help = "The dividend yield at month 0."}},
    }};
    // clang-format on
}

// The defaults are Plumbline's own. The US index is that of the preset three-factor-2026, and the others have
// about the Academy's volatilities.
const std::array<Declarations<JumpIndex>, 4>& jumpDeclarations() {
    const auto index = [](size_t number, const std::array<double, 9>& p, double dividendLevel,
                          double dividend) {
        JumpIndex initial{.mu0 = p[0],
                          .mu1 = p[1],
                          .alpha = p[2],
                          .beta = p[3],
                          .sigma = p[4],
                          .rho = -0.68,
                          .lambda = p[5],
                          .jumpMean = p[6],
                          .jumpDeviation = p[7],
                          .initialVolatility = p[8]};
        initial.dividendLevel = dividendLevel;
        initial.initialDividend = dividend;
        return declareJumpIndex(kEquityIndices.at(number), initial);
    };
    static const std::array declared{
        index(0, {0.064324, 0.91232, 0.11226, 3.7759, 0.3039, 12.201, -0.054614, 0.06851, 0.16}, 0.01, 0.015),
        index(1, {0, 0.9, 0.12, 4, 0.28, 8, -0.045, 0.065, 0.175}, 0.018, 0.028),
        index(2, {0, 0.8, 0.16, 4, 0.33, 6, -0.05, 0.075, 0.2}, 0.005, 0.013),
        index(3, {0, 0.65, 0.24, 4, 0.4, 4, -0.06, 0.09, 0.245}, 0.001, 0.008)};
    return declared;
}

/// Returns the volatility of the total return, including jumps, at the long-run variance.
double longRunVolatility(const JumpIndex& p) {
    const double jumpSquare =
        std::pow(1 + p.jumpMean, 2) * std::exp(p.jumpDeviation * p.jumpDeviation) - 1 - 2 * p.jumpMean;
    return std::sqrt(p.alpha / p.beta * (1 + p.lambda * jumpSquare));
}

double driftWithSharpeRatioOf(const JumpIndex& us, const JumpIndex& p, double riskFree,
                              const std::string& key) {
    const double premium = us.mu0 + us.mu1 * us.alpha / us.beta - riskFree;
    const double drift =
        riskFree + premium * longRunVolatility(p) / longRunVolatility(us) - p.mu1 * p.alpha / p.beta;
    if (!(std::abs(drift) <= 0.5))
        throw InputError(ErrorCode::NoSolution, key,
                         "no return within ±50% gives this index the US Sharpe ratio. Type a value instead.");
    return std::round(drift * 1e5) / 1e5;
}

std::string residualShock(size_t index) {
    return fmt::format("equity.{}_residual", kEquityIndices.at(index).id);
}

std::vector<CorrelationBlock> jumpCorrelationBlocks(const Values& values) {
    CorrelationBlock residuals = fundCorrelationBlock("Variance residual correlations", {0, 2, 4, 6});
    for (size_t index = 0; index < residuals.shocks.size(); ++index)
        residuals.shocks[index].name = residualShock(index);
    return {fundCorrelationBlock("Equity correlations", equityShocksOf(values)), residuals};
}

Plan planJumpEquity(Values& values, const ModelContext& context) {
    const RateLinkage linkage = linkageDeclarations().read(values);
    context.facts.equityRiskFreeRate = linkage.referenceRate;
    Plan plan;
    Recipe total{.reads = linkage.reads()};
    Recipe split = total;
    split.reads.push_back(tenorSeries(k10Y));
    std::vector<JumpIndex> indices;
    for (size_t i = 0; i < kEquityIndices.size(); ++i) {
        const IdAndLabel& name = kEquityIndices.at(i);
        JumpIndex& index = indices.emplace_back(jumpDeclarations().at(i).read(values));
        if (const std::string key = fmt::format("equity.{}.mu0", name.id);
            values.at(key) == Value(kSameSharpe)) {
            index.mu0 = driftWithSharpeRatioOf(indices.front(), index, linkage.referenceRate, key);
            values[key] = index.mu0;
        }

        const std::string returns = fundShock(returnShock(i)).name;
        context.facts.drivers[seriesId("equity", name)] = returns;
        const std::string variance = fundShock(volatilityShock(i)).name;
        context.facts.drivers[seriesId("volatility", name)] = variance;
        context.shocks.addSum(
            variance, {{returns, index.rho}, {residualShock(i), std::sqrt(1 - index.rho * index.rho)}});
        index.returnShock = context.shocks[returns];
        index.varianceShock = context.shocks[variance];
        index.dividendShock = context.shocks[fmt::format("equity.{}_dividend", name.id)];
        total.outputs.insert(total.outputs.end(), {seriesId("equity", name), seriesId("volatility", name)});
        split.outputs.insert(split.outputs.end(), {seriesId("price", name), seriesId("dividend", name)});
    }
    for (Recipe* recipe : {&total, &split}) {
        recipe->make = [=, dividends = recipe == &split](const RecipeContext& work,
                                                         const std::vector<bool>& wanted) {
            const RecipeOutputs outputs(work, wanted);
            simulateJumpEquity(indices, linkage, dividends ? &work.series(tenorSeries(k10Y)) : nullptr, work,
                               outputs);
            for (size_t i = 0; i < indices.size(); ++i)
                outputs.checkWealth(2 * i, fmt::format("equity.{}.alpha", kEquityIndices.at(i).id));
            return outputs.finish();
        };
        plan.recipes.push_back(*recipe);
    }
    return plan;
}

} // namespace

Model jumpEquityModel() {
    Model model{.section = "equity",
                .name = "jump",
                .title = "Volatility with jumps",
                .plan = planJumpEquity,
                .correlations = jumpCorrelationBlocks};
    model.dials = jumpEquityDials();
    model.suggestedFor = {"equity_us"};
    model.creditCorrelations = {{"us_variance", {"equity.us_volatility", "US variance"}, 0.60},
                                {"us_return", fundShock(returnShock(0)), -0.60, "equity.us.rho"}};
    linkageDeclarations().appendTo(model.parameters);
    for (const auto& index : jumpDeclarations())
        index.appendTo(model.parameters);
    // Returns correlate as the Academy's do, and the variances' residuals as its volatility shocks.
    for (size_t later = 2; later < kEquityShockCount; ++later)
        for (size_t earlier = later % 2; earlier < later; earlier += 2)
            model.parameters.push_back(fundCorrelationParameter(later, earlier));
    return model;
}

} // namespace plumb
