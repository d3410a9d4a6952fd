// A whole rate model, written by the steps in docs/architecture.md. The curve moves in parallel, by x:
//
//     x(0) = 0,   x(t + 1) = x(t) + β (θ − x(t)) + σ Z(t + 1)
#pragma once

#include "core/market/curve.h"
#include "core/models/exclusion_shocks.h"
#include "core/models/model.h"

namespace plumb::parallel {

struct Parameters {
    double theta;
    double beta;
    double sigma;
};

inline constexpr const char* kMove = "parallel_move";
inline constexpr const char* kShock = "rates.parallel";

inline const Declarations<Parameters>& declarations() {
    // clang-format off
    static const Declarations<Parameters> declared("rates", {
        {&Parameters::theta, {.key = "long_run_move", .label = "Long-run move", .symbol = "θ", .group = "Parallel moves",
          .unit = Unit::Percent, .initial = 0.0, .valid = Range{-0.1, 0.1}, .slider = {-0.03, 0.03},
          .help = "How far the curve settles from its start."}},
        {&Parameters::beta, {.key = "pull", .label = "Monthly pull", .symbol = "β", .group = "Parallel moves",
          .initial = 0.02, .valid = Range{0, 1}, .slider = {0, 0.1}, .help = "The share of the way that it goes in a month."}},
        {&Parameters::sigma, {.key = "monthly_move", .label = "Monthly volatility", .symbol = "σ", .group = "Parallel moves",
          .unit = Unit::Percent, .initial = 0.002, .valid = Range{0, 0.02}, .slider = {0, 0.01},
          .help = "The deviation of a month's move."}},
    });
    // clang-format on
    return declared;
}

inline Paths simulateMoves(const Parameters& p, const RecipeContext& work) {
    Paths moves = work.newPaths();
    moves.fill(0, 0);
    const ShockStream stream = work.shocks(kShock);
    forEachBlock(work.scenarios, work.job, [&](Block block) {
        ShockReader shocks(stream, block);
        for (int month = 1; month <= work.months; ++month) {
            const float* const normals = shocks.at(month);
            const float* const before = moves.row(month - 1) + block.first;
            for (size_t i = 0; i < block.count; ++i)
                moves.row(month)[block.first + i] =
                    static_cast<float>(before[i] + p.beta * (p.theta - before[i]) + p.sigma * normals[i]);
        }
    });
    return moves;
}

inline Paths movedYields(double start, const Paths& moves) {
    Paths yields(moves.scenarios(), moves.months());
    for (int month = 0; month <= moves.months(); ++month)
        for (size_t i = 0; i < moves.stride(); ++i)
            yields.row(month)[i] = static_cast<float>(start + moves.row(month)[i]);
    return yields;
}

inline Plan plan(Values& values, const ModelContext& context) {
    const Parameters p = declarations().read(values);
    Plan made{.shocks = {kShock}};
    made.recipes.push_back(
        makeRecipe(kMove, {}, [p](const RecipeContext& work) { return simulateMoves(p, work); }));
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        made.recipes.push_back(makeRecipe(tenorSeries(tenor), {kMove},
                                          [start = context.start.curve()[tenor]](const RecipeContext& work) {
                                              return movedYields(start, work.series(kMove));
                                          }));
    context.facts.drivers[tenorSeries(kLong)] = kShock;
    return made;
}

/// Gives the curve the shocks that the Academy's workbook gives the long rate.
inline ExclusionShocks exclusionShocks(const Values&, int months, ExclusionSimulator&) {
    ExclusionShocks result{.note = "The curve moves in parallel on the workbook's long-rate shocks."};
    for (int scenario = 1; scenario <= kExclusionScenarios; ++scenario)
        result.scenarios.emplace_back().shocks[kShock] =
            buildPath(months, 0, [&](int month, double) { return longRateShock(scenario, month); });
    return result;
}

inline Model model() {
    Model made{.section = "rates", .name = "parallel", .title = "Parallel Vasicek", .plan = plan};
    made.extraSeries = {{kMove, "Parallel move of the curve", "Move", "Move from the start"}};
    made.creditCorrelations = {{"parallel_move", {kShock, "Parallel move"}, -0.3}};
    made.exclusionShocks = exclusionShocks;
    declarations().appendTo(made.parameters);
    return made;
}

} // namespace plumb::parallel
