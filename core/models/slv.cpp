#include "core/models/slv.h"

#include "core/market/mean_reversion.h"
#include "core/models/best_fit.h"
#include "core/models/curve_completion.h"
#include "core/models/series.h"
#include "core/models/slv_kernel.h"

#include <fmt/core.h>

#include <cmath>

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
         .initial = 0.00509, .valid = Range{0, 1}, .slider = {0, 0.02},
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

        {&P::volatilityTarget, {.key = "tau3", .label = "Volatility target", .symbol = "τ₃", .group = "Volatility",
         .unit = Unit::Percent, .initial = 0.0287, .valid = Range{0.000001, 0.5}, .slider = {0.005, 0.08},
         .help = "The level that the monthly volatility of the log long rate reverts to."}},
        {&P::volatilityReversion, {.key = "beta3", .label = "Reversion speed", .symbol = "β₃", .group = "Volatility",
         .initial = 0.04001, .valid = Range{0, 1}, .slider = {0.01, 0.15},
         .help = "The share of the gap to the volatility target, in logs, that closes each month."}},
        {&P::volatilityOfVolatility, {.key = "sigma3", .label = "Volatility of volatility", .symbol = "σ₃",
         .group = "Volatility", .initial = 0.11489, .valid = Range{0, 1}, .slider = {0, 0.2},
         .help = "The monthly deviation of the log volatility."}},
        {&P::initialVolatility, {.key = "initial_volatility", .label = "Starting volatility", .group = "Volatility",
         .unit = Unit::Percent, .initial = 0.0287, .valid = Range{0.000001, 0.5}, .slider = {0.005, 0.08},
         .help = "The monthly volatility of the log long rate at month 0."}},
        {&P::timing, {.key = "volatility_timing", .label = "Timing", .group = "Volatility", .initial = "current",
         .choices = {{"current", "This month's"}, {"previous", "Last month's"}},
         .help = "Which month's volatility scales the long rate's shock. Replicas of the workbook differ."}},

        {&P::spreadTarget, {.key = "tau2", .label = "Spread target", .symbol = "τ₂", .group = "Spread",
         .unit = Unit::Percent, .initial = 0.01, .valid = Range{-0.05, 0.10}, .slider = {0, 0.03},
         .help = "The level that the 20-year less the 1-year yield reverts to."}},
        {&P::spreadReversion, {.key = "beta2", .label = "Reversion speed", .symbol = "β₂", .group = "Spread",
         .initial = 0.02685, .valid = Range{0, 1}, .slider = {0.005, 0.1},
         .help = "The share of the gap to the spread target that closes each month."}},
        {&P::spreadVolatility, {.key = "sigma2", .label = "Spread volatility", .symbol = "σ₂", .group = "Spread",
         .initial = 0.04148, .valid = Range{0, 1}, .slider = {0, 0.1},
         .help = "The monthly deviation of the spread, as a multiple of the long rate to the power θ."}},
        {&P::spreadExponent, {.key = "theta", .label = "Level exponent", .symbol = "θ", .group = "Spread",
         .initial = 1.0, .valid = Range{0, 2}, .slider = {0.5, 1.5},
         .help = "How the spread's volatility grows with the long rate: 1 is in proportion, 0 not at all."}},
        {&P::tilt, {.key = "phi", .label = "Tilt", .symbol = "φ", .group = "Spread",
         .initial = 0.0002, .valid = Range{-0.1, 0.1}, .slider = {-0.001, 0.001},
         .help = "How strongly a long rate above its target widens the spread."}},

        {&P::longSpreadCorrelation, {.key = "rho12", .label = "Long rate, spread", .symbol = "ρ₁₂",
         .group = "Shock correlations", .initial = -0.19197, .valid = Range{-1, 1}, .slider = {-1, 1},
         .help = "The correlation of the long rate's shock with the spread's."}},
        {&P::longVolatilityCorrelation, {.key = "rho13", .label = "Long rate, volatility", .symbol = "ρ₁₃",
         .group = "Shock correlations", .initial = 0.0, .valid = Range{-1, 1}, .slider = {-1, 1},
         .help = "The correlation of the long rate's shock with the volatility's."}},
        {&P::spreadVolatilityCorrelation, {.key = "rho23", .label = "Spread, volatility", .symbol = "ρ₂₃",
         .group = "Shock correlations", .initial = 0.0, .valid = Range{-1, 1}, .slider = {-1, 1},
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
         .help = "Every tenor is raised to this, after the curve is completed."}},
        {&P::completion, {.key = "completion", .label = "Other tenors", .group = "Floor and curve",
         .initial = "best-fit", .choices = {{"best-fit", "Best fit in history"}, {"nelson-siegel", "Nelson-Siegel"}},
         .help = "How the other eight tenors follow from the 1-year and 20-year yields."}},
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
        throw InputError("rates.tau1", error.cause());
    }
}

Matrix mixingOf(const SlvParameters& p) {
    const double rho12 = p.longSpreadCorrelation;
    const double rho13 = p.longVolatilityCorrelation;
    const double rho23 = p.spreadVolatilityCorrelation;
    const Matrix correlation{{1, rho12, rho13}, {rho12, 1, rho23}, {rho13, rho23, 1}};
    if (!isValidCorrelation(correlation)) {
        const double room = std::sqrt((1 - rho12 * rho12) * (1 - rho13 * rho13));
        throw InputError(
            "rates.rho23",
            fmt::format("no shocks can have the correlations rho12 = {}, rho13 = {} and rho23 = {}: "
                        "the matrix's smallest eigenvalue is {:.3g}. With the first two as they are, "
                        "rho23 must lie between {:.3f} and {:.3f}.",
                        rho12, rho13, rho23, smallestEigenvalue(correlation),
                        std::ceil((rho12 * rho13 - room) * 1000) / 1000,
                        std::floor((rho12 * rho13 + room) * 1000) / 1000));
    }
    return lowerCholesky(correlation);
}

std::span<const Curve> curvesToFit(const Start& start, const History& history) {
    const auto curves = history.through(monthOf(start.date));
    if (curves.empty())
        throw InputError(
            "rates.completion",
            fmt::format("the best fit needs history up to the start, and the history begins in {}. "
                        "Choose nelson-siegel or a later date.",
                        formatMonth(history.first)));
    return curves;
}

Plan planSlv(Values& values, const Start& start, const History& history, Notices& notices) {
    resolveTarget(values, start, history, notices);
    const SlvParameters p = declarations().read(values);
    if (p.minLong >= p.maxLong)
        throw InputError("rates.min_long", fmt::format("the lower bound, {}, must be below max_long, {}.",
                                                       formatValue(p.minLong, Unit::Percent),
                                                       formatValue(p.maxLong, Unit::Percent)));
    const Curve curve = start.curve();
    const bool floorLast = p.floor == SlvFloor::Absolute;
    const double floor = floorLast ? p.minRate : -kInfinity;
    // Unless a floor comes last, the simulated rates are the 1Y and the 20Y themselves.
    const std::string shortId = floorLast ? "slv.short" : tenorSeries(kShort);
    const std::string longId = floorLast ? "slv.long" : tenorSeries(kLong);

    Plan plan{.shocks = {"rates.long", "rates.spread", "rates.volatility"}};
    plan.recipes.push_back(
        {{shortId, longId},
         [p, curve, mixing = mixingOf(p), names = plan.shocks](const Workspace& work,
                                                               const std::vector<bool>&) {
             SlvRates rates =
                 simulateSlv(p, mixing, curve,
                             {work.shocks(names[0]), work.shocks(names[1]), work.shocks(names[2])}, work);
             return std::vector{share(std::move(rates.shortRate)), share(std::move(rates.longRate))};
         }});

    std::span<const Curve> curves;
    if (p.completion == Completion::BestFit) {
        curves = curvesToFit(start, history);
        if (monthOf(start.date) > history.last())
            notices.push_back(fmt::format("The other tenors are fitted to the curves of {} to {}, where the "
                                          "history ends.",
                                          formatMonth(history.first), formatMonth(history.last())));
        plan.recipes.push_back(recipeFor("slv.best_fit", [=](const Workspace& work) {
            return bestFitMonths(*work.series(shortId), *work.series(longId), curve[k7Y], curves, work.job);
        }));
    }
    const auto complete = [=](size_t tenor, double lowest, const Workspace& work) {
        const PathsPtr shortRate = work.series(shortId);
        const PathsPtr longRate = work.series(longId);
        const Anchors anchors{*shortRate, *longRate, curve, lowest};
        if (p.completion == Completion::NelsonSiegel || tenor == kShort || tenor == kLong)
            return nelsonSiegelTenor(tenor, anchors, work.job);
        return bestFitTenor(tenor, anchors, *work.series("slv.best_fit"), curves, work.job);
    };
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        if (floorLast || (tenor != kShort && tenor != kLong))
            plan.recipes.push_back(recipeFor(
                tenorSeries(tenor), [=](const Workspace& work) { return complete(tenor, floor, work); }));
    return plan;
}

} // namespace

Model slvModel() {
    Model model{.section = "rates", .name = "slv", .title = "Academy SLV", .plan = planSlv};
    declarations().appendTo(model.parameters);
    return model;
}

} // namespace plumb
