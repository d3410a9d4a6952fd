// The model's parameters and its plan. Its equations and their source open slv_kernel.cpp.

#include "core/models/rates/slv.h"

#include "core/market/mean_reversion.h"
#include "core/models/rates/best_fit.h"
#include "core/models/rates/curve_completion.h"
#include "core/models/rates/slv_dials.h"
#include "core/models/rates/slv_exclusion.h"
#include "core/models/series.h"

#include <fmt/format.h>

namespace plumb {
namespace {

const Declarations<SlvParameters>& declarations() {
    using P = SlvParameters;
    // clang-format off
    static const Declarations<P> declared("rates", {
        {&P::longRateTarget, {.key = "tau1", .label = "Long-rate target", .symbol = "τ₁", .group = "Long rate",
         .unit = Unit::Percent, .initial = "academy-2008", .valid = Range{0.001, 0.20}, .slider = {0.02, 0.08},
         .choices = {{"academy-2008", "Academy 2008 formula"}, {"vm20", "VM-20 formula"}},
         .help = "The mean reversion point: the level that the 20-year yield reverts to."}},
        {&P::longRateReversion, {.key = "beta1", .label = "Reversion speed", .symbol = "β₁", .group = "Long rate",
         .unit = Unit::Percent, .initial = 0.00509, .valid = Range{0, 1}, .slider = {0, 0.02},
         .help = "The share of the gap to the target, in logs, that closes each month."}},
        {&P::steepness, {.key = "psi", .label = "Steepness adjustment", .symbol = "ψ", .group = "Long rate",
         .initial = 0.25164, .valid = Range{-5, 5}, .slider = {0, 1},
         .help = "How strongly a flat curve pushes the long rate up, and a steep one down."}},
        {&P::minLong, {.key = "min_long", .label = "Soft lower bound", .group = "Long rate",
         .unit = Unit::Percent, .initial = 0.0115, .valid = Range{0.00001, 1}, .slider = {0.001, 0.03},
         .help = "The lowest the long rate may drift before its shock, which can take it lower."}},
        {&P::maxLong, {.key = "max_long", .label = "Soft upper bound", .group = "Long rate",
         .unit = Unit::Percent, .initial = 0.18, .valid = Range{0.001, 1}, .slider = {0.08, 0.30},
         .help = "The highest the long rate may drift before its shock, which can take it higher."}},
        {&P::bounds, {.key = "bounds", .label = "Bounds hold", .group = "Long rate", .initial = "after-drift",
         .choices = {{"after-drift", "The drifted rate"}, {"before-drift", "Last month's rate"}},
         .help = "The Academy's workbook has bounded the drifted rate since 2016. Until then it bounded last month's rate, before the drift."}},

        {&P::volatilityTarget, {.key = "tau3", .label = "Volatility target", .symbol = "τ₃", .group = "Volatility",
         .unit = Unit::Percent, .initial = 0.0287, .valid = Range{0.000001, 0.5}, .slider = {0.005, 0.08},
         .help = "The level that the monthly volatility of the log long rate reverts to."}},
        {&P::volatilityReversion, {.key = "beta3", .label = "Reversion speed", .symbol = "β₃", .group = "Volatility",
         .unit = Unit::Percent, .initial = 0.04001, .valid = Range{0, 1}, .slider = {0.01, 0.15},
         .help = "The share of the gap to the volatility target, in logs, that closes each month."}},
        {&P::volatilityOfVolatility, {.key = "sigma3", .label = "Volatility of volatility", .symbol = "σ₃",
         .group = "Volatility", .unit = Unit::Percent, .initial = 0.11489, .valid = Range{0, 1}, .slider = {0, 0.2},
         .help = "The monthly deviation of the log volatility."}},
        {&P::initialVolatility, {.key = "initial_volatility", .label = "Starting volatility", .group = "Long rate, monthly",
         .unit = Unit::Percent, .initial = 0.0287, .valid = Range{0.000001, 0.5}, .slider = {0.005, 0.08},
         .role = Parameter::Role::StartingCondition,
         .help = "The monthly volatility of the log long rate at month 0."}},
        {&P::timing, {.key = "volatility_timing", .label = "Timing", .group = "Volatility", .initial = "current",
         .choices = {{"current", "This month's"}, {"previous", "Last month's"}},
         .help = "Which month's volatility scales the long rate's shock. Replicas of the workbook differ."}},

        {&P::spreadTarget, {.key = "tau2", .label = "Spread target", .symbol = "τ₂", .group = "Spread",
         .unit = Unit::Percent, .initial = 0.01, .valid = Range{-0.05, 0.10}, .slider = {0, 0.03},
         .help = "The level that the 20-year less the 1-year yield reverts to."}},
        {&P::spreadReversion, {.key = "beta2", .label = "Reversion speed", .symbol = "β₂", .group = "Spread",
         .unit = Unit::Percent, .initial = 0.02685, .valid = Range{0, 1}, .slider = {0.005, 0.1},
         .help = "The share of the gap to the spread target that closes each month."}},
        {&P::spreadVolatility, {.key = "sigma2", .label = "Spread volatility", .symbol = "σ₂", .group = "Spread",
         .unit = Unit::Percent, .initial = 0.04148, .valid = Range{0, 1}, .slider = {0, 0.1},
         .help = "The monthly deviation of the spread, as a multiple of the long rate to the power θ."}},
        {&P::spreadExponent, {.key = "theta", .label = "Level exponent", .symbol = "θ", .group = "Spread",
         .initial = 1.0, .valid = Range{0, 2}, .slider = {0.5, 1.5},
         .help = "How the spread's volatility grows with the long rate: 1 is in proportion, 0 not at all."}},
        {&P::tilt, {.key = "phi", .label = "Tilt", .symbol = "φ", .group = "Spread",
         .unit = Unit::BasisPoints, .initial = 0.0002, .valid = Range{-0.1, 0.1}, .slider = {-0.001, 0.001},
         .help = "How strongly a long rate above its target widens the spread."}},

        {&P::longSpreadCorrelation, {.key = "rho12", .label = "Long rate, spread", .symbol = "ρ₁₂",
         .group = "Shock correlations", .initial = -0.19197, .valid = Range{-1, 1}, .slider = {-1, 1}, .role = Parameter::Role::Correlation,
         .help = "The correlation of the long rate's shock with the spread's."}},
        {&P::longVolatilityCorrelation, {.key = "rho13", .label = "Long rate, volatility", .symbol = "ρ₁₃",
         .group = "Shock correlations", .initial = 0.0, .valid = Range{-1, 1}, .slider = {-1, 1}, .role = Parameter::Role::Correlation,
         .help = "The correlation of the long rate's shock with the volatility's."}},
        {&P::spreadVolatilityCorrelation, {.key = "rho23", .label = "Spread, volatility", .symbol = "ρ₂₃",
         .group = "Shock correlations", .initial = 0.0, .valid = Range{-1, 1}, .slider = {-1, 1}, .role = Parameter::Role::Correlation,
         .help = "The correlation of the spread's shock with the volatility's."}},

        {&P::floor, {.key = "floor", .label = "Floor", .group = "Floor and curve", .initial = "ratio",
         .choices = {{"ratio", "Share of long rate"}, {"absolute", "Fixed minimum"}, {"none", "None"}},
         .help = "What happens to very low rates. Neither floor feeds back into the spread."}},
        {&P::minShort, {.key = "min_short", .label = "Threshold", .group = "Floor and curve", .unit = Unit::Percent,
         .initial = 0.004, .valid = Range{-0.05, 0.05}, .slider = {0, 0.01}, .when = {"floor", {"ratio"}},
         .help = "A 1-year yield below this is replaced by a share of the long rate."}},
        {&P::shortToLong, {.key = "kappa", .label = "Share of long rate", .symbol = "κ", .group = "Floor and curve",
         .initial = 0.25, .valid = Range{0, 1}, .slider = {0, 0.5}, .when = {"floor", {"ratio"}},
         .help = "The share of the long rate that replaces a 1-year yield below the threshold."}},
        {&P::minRate, {.key = "min_rate", .label = "Minimum yield", .group = "Floor and curve", .unit = Unit::Percent,
         .initial = 0.0001, .valid = Range{-0.05, 0.05}, .slider = {-0.01, 0.01}, .when = {"floor", {"absolute"}},
         .help = "Every tenor is raised to this. So is the 1-year yield, before a Nelson-Siegel curve is put through it."}},
        {&P::completion, {.key = "completion", .label = "Other tenors", .group = "Floor and curve",
         .initial = "best-fit", .choices = {{"best-fit", "Best fit in history"}, {"nelson-siegel", "Nelson-Siegel"}},
         .help = "How the other eight tenors follow from the 1-year and 20-year yields."}},

        {&P::randomNumbers, {.key = "random_numbers", .label = "Source", .group = "Random numbers", .initial = "own",
         .choices = {{"own", "Plumbline's"}, {"workbook", "The Academy workbook's"}},
         .help = "The workbook has 10,000 numbered scenarios of rates, equity and bond funds, and no seed to choose."}},
    });
    // clang-format on
    return declared;
}

void resolveTarget(Values& values, const Start& start, const History& history, Notices& notices) {
    Value& target = values.at("rates.tau1");
    if (std::holds_alternative<double>(target))
        return;
    const auto formula = target == Value("vm20") ? ReversionFormula::Vm20 : ReversionFormula::Academy2008;
    try {
        target = meanReversionPoint(formula, start.date.year(), history, notices).rounded;
    } catch (const InputError& error) {
        throw InputError(error.code(), "rates.tau1", error.cause());
    }
}

std::span<const Curve> curvesToFit(const Start& start, const History& history) {
    const auto curves = history.through(monthOf(start.date));
    if (curves.empty())
        throw InputError(
            ErrorCode::DateNotAvailable, "rates.completion",
            fmt::format("the best fit needs history up to the start, and the history begins in {}. "
                        "Choose nelson-siegel or a later date.",
                        formatMonth(history.first)));
    return curves;
}

/// Adds the recipes of the ten tenors of one kind.
void addTenors(Plan& plan, const char* kind, const SlvParameters& p, const Matrix& mixing,
               const ModelContext& context, std::span<const Curve> curves) {
    const Curve curve = context.start.curve();
    const bool floorLast = p.floor == SlvFloor::Absolute;
    const double floor = floorLast ? p.minRate : -kInfinity;
    // Unless a floor comes last, the simulated rates are the 1Y and the 20Y themselves.
    const std::string shortId = tenorSeries(kShort, floorLast ? kUnfloored : kind);
    const std::string longId = tenorSeries(kLong, floorLast ? kUnfloored : kind);
    const std::string fitId = longId + ".best_fit";
    if (!floorLast) {
        Recipe& anchors = plan.recipes.emplace_back();
        anchors.outputs = {shortId, longId};
        anchors.make = [=, names = plan.shocks](const RecipeContext& work, const std::vector<bool>&) {
            const std::array streams{work.shocks(names[0]), work.shocks(names[1]), work.shocks(names[2])};
            SlvRates rates = simulateSlv(p, mixing, curve, streams, work);
            return std::vector{share(std::move(rates.shortRate)), share(std::move(rates.longRate))};
        };
        plan.recipes.push_back(makeRecipe(fitId, {shortId, longId}, [=](const RecipeContext& work) {
            return findBestFitCurves(work.series(shortId), work.series(longId), curve[k7Y], curves, work.job);
        }));
    }
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
        const bool anchor = tenor == kShort || tenor == kLong;
        const bool fitted = p.completion == CurveCompletion::BestFit && !anchor;
        std::vector reads{shortId, longId};
        if (fitted)
            reads.push_back(fitId);
        if (floorLast || !anchor)
            plan.recipes.push_back(
                makeRecipe(tenorSeries(tenor, kind), reads, [=](const RecipeContext& work) {
                    const CurveAnchors anchors{work.series(shortId), work.series(longId), curve, floor};
                    return fitted ? bestFitTenor(tenor, anchors, work.series(fitId), curves, work.job)
                                  : nelsonSiegelTenor(tenor, anchors, work.job);
                }));
    }
}

/// Returns the curve that the model settles on if its two rates stay at their starting values.
CurveFit completedCurve(CurveCompletion completion, const Curve& curve, std::span<const Curve> curves) {
    constexpr int months = 12;
    Paths shortRate(1, months), longRate(1, months);
    for (int month = 0; month <= months; ++month) {
        shortRate.fill(month, curve[kShort]);
        longRate.fill(month, curve[kLong]);
    }
    const Curve* nearest = nullptr;
    if (completion == CurveCompletion::BestFit)
        nearest = &curves[static_cast<size_t>(
            findBestFitCurves(shortRate, longRate, curve[k7Y], curves, {}).row(months)[0])];

    CurveFit fit{.measure = "Par yield"};
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
        const TenorWeights weights =
            nearest != nullptr ? bestFitWeights(tenor, *nearest) : nelsonSiegelWeights(tenor);
        fit.years.push_back(kTenorYears.at(tenor));
        fit.actual.push_back(curve[tenor]);
        fit.fitted.push_back(weights.onShort * curve[kShort] + weights.onLong * curve[kLong]);
    }
    return fit;
}

Plan planSlv(Values& values, const ModelContext& context) {
    const History& history = context.history;
    resolveTarget(values, context.start, history, context.notices);
    const SlvParameters p = declarations().read(values);
    if (p.minLong >= p.maxLong)
        throw InputError(ErrorCode::InvalidRange, "rates.min_long",
                         fmt::format("the lower bound, {}, must be below max_long, {}.",
                                     formatValue(p.minLong, Unit::Percent),
                                     formatValue(p.maxLong, Unit::Percent)));
    std::span<const Curve> curves;
    if (p.completion == CurveCompletion::BestFit) {
        curves = curvesToFit(context.start, history);
        if (monthOf(context.start.date) > history.last())
            context.notices.push_back(
                fmt::format("The other tenors are fitted to the curves of {} to {}, where the "
                            "history ends.",
                            formatMonth(history.first), formatMonth(history.last())));
    }

    Plan plan;
    plan.shocks = {"rates.long", "rates.spread", "rates.volatility"};
    context.facts.drivers[tenorSeries(kLong)] = "rates.long";
    context.facts.drivers[kSlope] = "rates.spread";
    context.facts.meanReversionPoint = std::get<double>(values.at("rates.tau1"));
    if (p.floor != SlvFloor::None)
        context.facts.floor = p.floor == SlvFloor::Ratio ? p.minShort : p.minRate;
    context.facts.fit = [completion = p.completion, &history](const Start& start) {
        // The start's own month is left out, or it would be its own best fit.
        return completedCurve(
            completion, start.curve(),
            history.through(monthOf(start.date) -
                            std::chrono::months(monthOf(start.date) > history.first ? 1 : 0)));
    };
    Matrix mixing;
    for (const std::string& shock : plan.shocks) {
        std::vector<double>& row = mixing.emplace_back();
        for (const std::string& stream : plan.shocks)
            row.push_back(context.shocks[shock][stream]);
    }
    SlvParameters unfloored = p;
    unfloored.floor = SlvFloor::None;
    addTenors(plan, kPar, p, mixing, context, curves);
    addTenors(plan, kUnfloored, unfloored, mixing, context, curves);
    return plan;
}

} // namespace

CorrelationBlock slvCorrelationBlock() {
    return {
        "Rate correlations",
        {{"rates.long", "Long rate"}, {"rates.spread", "Spread"}, {"rates.volatility", "Rate volatility"}},
        {{{1, 0}, "rates.rho12"}, {{2, 0}, "rates.rho13"}, {{2, 1}, "rates.rho23"}}};
}

SlvParameters readSlvParameters(const Values& values) {
    return declarations().read(values);
}

Model slvModel() {
    Model model{.section = "rates", .name = "slv", .title = "Academy SLV", .plan = planSlv};
    model.correlations = [](const Values&) { return std::vector{slvCorrelationBlock()}; };
    model.dials = slvDials();
    model.creditCorrelations = {{"rate_volatility", {"rates.volatility", "Rate volatility"}, 0.20},
                                {"long_rate", {"rates.long", "Long rate"}, -0.35, "rates.rho13"}};
    model.exclusionShocks = slvExclusionShocks;
    declarations().appendTo(model.parameters);
    return model;
}

} // namespace plumb
