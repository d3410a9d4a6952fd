// The model's parameters and its plan. Its equations and their source open three_factor_kernel.cpp.

#include "core/models/rates/three_factor.h"

#include "core/models/rates/three_factor_coordinates.h"
#include "core/models/rates/three_factor_dials.h"
#include "core/models/rates/three_factor_exclusion.h"
#include "core/models/rates/three_factor_kernel.h"
#include "core/models/series.h"
#include "core/text/algorithms.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

Declarations<CirFactor> declareFactor(int number, const char* part, const CirFactor& initial,
                                      const CirFactor& sliderMax) {
    using P = CirFactor;
    const std::string group = fmt::format("Factor {} ({})", number, part);
    // clang-format off
    return {fmt::format("rates.factor{}", number), {
        {&P::kappa, {.key = "kappa", .label = "Pricing speed", .symbol = "κ", .group = group, .unit = Unit::Percent,
          .initial = initial.kappa, .valid = Range{0, 10}, .slider = {0, sliderMax.kappa},
          .help = "The yearly speed of reversion in bond prices. The faster, the less the factor moves long yields."}},
        {&P::theta, {.key = "theta", .label = "Pricing drift", .symbol = "θ", .group = group, .unit = Unit::Percent,
          .initial = initial.theta, .valid = Range{0, 1}, .slider = {0, sliderMax.theta},
          .help = "The constant in the drift for pricing: κ times the level that bond prices expect."}},
        {&P::sigma, {.key = "sigma", .label = "Volatility", .symbol = "σ", .group = group, .unit = Unit::Percent,
          .initial = initial.sigma, .valid = Range{0.0001, 1}, .slider = {0.001, sliderMax.sigma},
          .help = "The yearly volatility, as a multiple of the root of the factor."}},
        {&P::lambda0, {.key = "lambda0", .label = "Drift premium", .symbol = "λ₀", .group = group, .unit = Unit::Percent,
          .initial = initial.lambda0, .valid = Range{-1, 1}, .slider = {-sliderMax.theta, sliderMax.lambda0},
          .help = "Added to θ in the real world, where the factor reverts to (θ + λ₀)/(κ − λ₁)."}},
        {&P::lambda1, {.key = "lambda1", .label = "Speed premium", .symbol = "λ₁", .group = group, .unit = Unit::Percent,
          .initial = initial.lambda1, .valid = Range{-10, 10}, .slider = {-sliderMax.lambda1, sliderMax.kappa},
          .help = "Taken from κ in the real world, where the speed of reversion is κ − λ₁."}},
    }};
    // clang-format on
}

// The defaults are those of the preset three-factor-2026, so that the model is realistic when first chosen.
const std::array<Declarations<CirFactor>, 3>& factorDeclarations() {
    static const std::array declared{
        declareFactor(1, "short end", {0.81174, 0.044962, 0.10393, -0.033726, 0.48717},
                      {3, 0.25, 0.15, 0.05, 1}),
        declareFactor(2, "slope", {0.033582, 0.00038947, 0.027, 0.0033454, -0.085979},
                      {1.2, 0.1, 0.12, 0.02, 0.4}),
        declareFactor(3, "level", {0.0030309, 0.0018185, 0.042431, 0.0011861, -0.055425},
                      {0.03, 0.004, 0.08, 0.012, 0.12})};
    return declared;
}

const Declarations<CurveSettings>& curveDeclarations() {
    using P = CurveSettings;
    const ParameterCondition fractional{"floor", {"fractional", "dynamic"}};
    const ParameterCondition dynamic{"floor", {"dynamic"}};
    // clang-format off
    static const Declarations<P> declared("rates", {
        {&P::shift, {.key = "shift", .label = "Shift", .group = "Shift and floor", .unit = Unit::Percent,
          .initial = -0.093754, .valid = Range{-0.5, 0.05}, .slider = {-0.25, 0},
          .help = "Added to the sum of the factors, so the lowest that the short rate can go before the floor."}},
        {&P::kind, {.key = "floor", .label = "Floor", .group = "Shift and floor", .initial = "dynamic",
          .choices = {{"none", "None"}, {"fractional", "Fractional (2022)"}, {"dynamic", "Dynamic (2025)"}, {"shadow", "Shadow rate"}},
          .help = "What happens to low rates. The fractional floors shrink spot rates; the shadow floor bounds the short rate and prices that bound into every yield."}},
        {&P::threshold, {.key = "floor_threshold", .label = "Threshold", .symbol = "k", .group = "Shift and floor", .unit = Unit::Percent,
          .initial = 0.004, .valid = Range{-0.05, 0.05}, .slider = {0, 0.015}, .when = fractional,
          .help = "The floor acts on spot rates below this.", .published = true}},
        {&P::fraction, {.key = "floor_fraction", .label = "Fraction", .symbol = "m", .group = "Shift and floor", .unit = Unit::Percent,
          .initial = 0.2, .valid = Range{0.01, 1}, .slider = {0.05, 0.5}, .when = fractional,
          .help = "The share of its distance below the threshold that a spot rate keeps.", .published = true}},
        {&P::zeroAt, {.key = "floor_zero_at", .label = "Rate floored to zero", .symbol = "s₀", .group = "Shift and floor", .unit = Unit::Percent,
          .initial = -0.024, .valid = Range{-0.2, -0.0001}, .slider = {-0.04, -0.005}, .when = dynamic,
          .help = "The unfloored spot rate that the dynamic floor turns into zero.", .published = true}},
        {&P::lowestAt, {.key = "floor_lowest_at", .label = "Lowest unfloored rate", .group = "Shift and floor", .unit = Unit::Percent,
          .initial = -0.0655, .valid = Range{-0.5, -0.0002}, .slider = {-0.12, -0.04}, .when = dynamic,
          .help = "The unfloored spot rate below which the fraction no longer changes.", .published = true}},
        {&P::lowest, {.key = "floor_lowest", .label = "Lowest floored rate", .group = "Shift and floor", .unit = Unit::Percent,
          .initial = -0.01, .valid = Range{-0.2, -0.0001}, .slider = {-0.02, -0.003}, .when = dynamic,
          .help = "What the dynamic floor turns the lowest unfloored rate into.", .published = true}},
        {&P::bound, {.key = "shadow_bound", .label = "Lower bound", .group = "Shift and floor", .unit = Unit::Percent,
          .initial = -0.0025, .valid = Range{-0.1, 0.05}, .slider = {-0.015, 0.002}, .when = {"floor", {"shadow"}},
          .help = "The lowest instantaneous rate. It goes lower, with a notice, if the starting curve needs that."}},
    });
    // clang-format on
    return declared;
}

const Declarations<ResidualSettings>& residualDeclarations() {
    const std::string sawTooth =
        "The gap between the starting curve and the model's fit rolls forward through time. That keeps "
        "prices free of arbitrage, but each corner of the starting curve reaches the short yields of every "
        "scenario as a sudden step, near years 5, 10, 20 and 30. The fading residual has no such steps.";
    // clang-format off
    static const Declarations<ResidualSettings> declared("rates", {
        {&ResidualSettings::kind, {.key = "residual", .label = "Residual", .group = "Fit to the starting curve", .initial = "fading",
          .choices = {{"forward", "Rolls forward", sawTooth}, {"fading", "Fades away"}},
          .help = "What becomes of the gap between the starting curve and the factors' own fit. Month 0 is exact either way."}},
        {&ResidualSettings::speed, {.key = "residual_speed", .label = "Fading speed a year", .group = "Fit to the starting curve", .unit = Unit::Percent,
          .initial = 0.49677, .valid = Range{0.01, 12}, .slider = {0.1, 2}, .when = {"residual", {"fading"}},
          .help = "After t years, exp(−speed × t) of the gap is left at each maturity. At 50% it halves in 1.4 years."}},
        {&ResidualSettings::pull, {.key = "start_pull", .label = "Pull to the long run", .group = "Fit to the starting curve", .unit = Unit::BasisPoints,
          .initial = 0.0, .valid = Range{0, 0.01}, .slider = {0, 0.003},
          .help = "Keeps the starting factors near their long-run means where the curve cannot tell them apart. It matters most when one slow factor is much quieter than the other."}},
    });
    // clang-format on
    return declared;
}

std::array<CirFactor, 3> readFactors(const Values& values) {
    std::array<CirFactor, 3> factors{};
    for (size_t k = 0; k < factors.size(); ++k) {
        factors.at(k) = readCirFactor(values, k);
        const CirFactor& factor = factors.at(k);
        if (factor.theta + factor.lambda0 < -1e-15)
            throw InputError(ErrorCode::InvalidModel, factorKey(k, "lambda0"),
                             fmt::format("θ + λ₀ is {:.3g}, which would drive the factor below zero. Raise "
                                         "lambda0 to at least {}, or raise theta.",
                                         factor.theta + factor.lambda0, -factor.theta));
    }
    return factors;
}

/// Writes the quotes over month 0 where the model has reproduced them, so that they read as quoted.
void showQuotes(const RecipeOutputs& tenors, const Curve& curve) {
    constexpr double hundredthOfABasisPoint = 1e-6;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        if (tenors.wants(tenor) && std::abs(*tenors.row(tenor, 0) - curve[tenor]) < hundredthOfABasisPoint)
            tenors.start(tenor, curve[tenor]);
}

Plan planThreeFactor(Values& values, const ModelContext& context) {
    const std::array<CirFactor, 3> factors = readFactors(values);
    const CurveSettings settings = readCurveSettings(values);
    if (settings.kind == RateFloor::Kind::Dynamic && settings.threshold <= 0)
        throw InputError(ErrorCode::InvalidModel, "rates.floor_threshold",
                         "the dynamic floor needs a threshold above zero. Raise it.");
    validate(settings);
    const auto structure = std::make_shared<const TermStructure>(
        factors, settings.shift, settings, context.start, residualDeclarations().read(values));
    const RateFloor floor = structure->floor();
    if (floor.bound < settings.bound)
        context.notices.push_back(fmt::format(
            "The shadow floor's bound is {}, not {}: it must lie below every "
            "forward rate of the starting curve.",
            formatFixed(floor.bound, Unit::Percent, 2), formatValue(settings.bound, Unit::Percent)));

    Plan plan;
    plan.shocks = {"rates.factor1", "rates.factor2", "rates.factor3"};
    context.facts.drivers[tenorSeries(kLong)] = "rates.factor3";
    if (floor.kind != RateFloor::Kind::None)
        context.facts.floor = floor.kind == RateFloor::Kind::Shadow ? floor.bound : floor.threshold;
    context.facts.fit = [=](const Start& start) {
        return TermStructure(factors, settings.shift, settings, start).fit();
    };

    const std::vector<std::string> ids = factorSeries();
    plan.recipes.push_back(
        {ids, {}, [=, names = plan.shocks](const RecipeContext& work, const std::vector<bool>&) {
             const std::array streams{work.shocks(names[0]), work.shocks(names[1]), work.shocks(names[2])};
             return simulateFactors(factors, structure->startingFactors(), streams, work);
         }});
    const auto addTenors = [&](const char* name, YieldKind kind, const RateFloor& used,
                               const std::vector<int>& months) {
        const std::vector<size_t> nodes = transformed(months, nodeOfMonths);
        plan.recipes.push_back(
            {transformed(months, [name](int tenor) { return yieldSeries(tenor, name); }), ids,
             [=, curve = context.start.curve()](const RecipeContext& work, const std::vector<bool>& wanted) {
                 const RecipeOutputs tenors(work, wanted);
                 priceTenors(*structure, used, kind,
                             {&work.series(ids[0]), &work.series(ids[1]), &work.series(ids[2])}, nodes,
                             tenors, work.job);
                 if (kind == YieldKind::Par && nodes.size() == kTenorCount)
                     showQuotes(tenors, curve);
                 return tenors.finish();
             }});
    };
    std::vector<int> quoted, others;
    for (const int months : kNaicTenorMonths)
        (contains(kTenorYears, months / 12.0) ? quoted : others).push_back(months);
    for (const std::vector<int>& months : {quoted, others}) {
        addTenors(kPar, YieldKind::Par, floor, months);
        addTenors(kSpot, YieldKind::Spot, floor, months);
    }
    addTenors(kUnfloored, YieldKind::Par, {.kind = RateFloor::Kind::None}, quoted);
    return plan;
}

} // namespace

CirFactor readCirFactor(const Values& values, size_t factor) {
    return factorDeclarations().at(factor).read(values);
}

CurveSettings readCurveSettings(const Values& values) {
    return curveDeclarations().read(values);
}

ThreeFactorParameters readThreeFactorParameters(const Values& values) {
    return {{readCirFactor(values, 0), readCirFactor(values, 1), readCirFactor(values, 2)},
            readCurveSettings(values),
            residualDeclarations().read(values)};
}

Values toValues(const ThreeFactorParameters& parameters) {
    Values values;
    for (const Parameter& choice : modelChoices())
        values[choice.key] = choice.key == "rates.model" ? kThreeFactorName : "none";
    for (size_t k = 0; k < parameters.factors.size(); ++k)
        factorDeclarations().at(k).write(parameters.factors.at(k), values);
    curveDeclarations().write(parameters.curve, values);
    residualDeclarations().write(parameters.residual, values);
    return values;
}

RateFloor publishedFloor() {
    const CurveSettings defaults = curveDeclarations().read(curveDeclarations().defaults());
    return static_cast<const RateFloor&>(defaults);
}

std::string factorKey(size_t factor, std::string_view name) {
    return fmt::format("rates.factor{}.{}", factor + 1, name);
}

Model threeFactorModel() {
    Model model{
        .section = "rates", .name = kThreeFactorName, .title = "Three-factor CIR", .plan = planThreeFactor};
    for (const auto& factor : factorDeclarations())
        factor.appendTo(model.parameters);
    curveDeclarations().appendTo(model.parameters);
    residualDeclarations().appendTo(model.parameters);
    model.coordinates = threeFactorCoordinates();
    model.dials = threeFactorDials();
    model.creditCorrelations = {{"rate_level", {"rates.factor3", "Rate level"}, -0.25}};
    model.exclusionShocks = threeFactorExclusionShocks;
    return model;
}

} // namespace plumb
