#include "core/recovery/checks.h"

#include "core/text/table.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

/// The largest root mean square error with which a replay may reproduce its file.
constexpr double kMaxReproductionError = 1e-4;
/// The largest error that any one assumption about the curves may leave.
constexpr double kMaxCurveError = 0.5e-4;
std::string inBasisPoints(double rate) {
    return formatFixed(rate, Unit::BasisPoints, rate < 1e-5 ? 3 : rate < 1e-3 ? 2 : 0);
}

/// Returns the check, with `failure` put before its finding if it does not hold.
RecoveryCheck withFailure(RecoveryCheck check, const std::string& failure) {
    if (!check.holds())
        check.finding.insert(0, failure + ' ');
    return check;
}

RecoveryCheck checkDeparture(std::string id, std::string assumption, std::string finding,
                             const Departure& found) {
    return {std::move(id), std::move(assumption), std::move(finding), std::abs(found.excess.value),
            found.limit(), Unit::Number};
}

} // namespace

bool hasThirdFactor(const CurveComponents& components) {
    return components.size(2) > std::max(1e-5, components.noise());
}

RecoveryCheck checkFactorCount(const CurveComponents& components) {
    // Most of a fourth factor can hide within the first three components, so little is allowed beyond
    // rounding.
    const double limit = kMaxCurveError / 10 + 2 * components.size(components.tenors.size() - 1);
    RecoveryCheck check{
        "three_factors", "Three factors move the curves",
        fmt::format(
            "Above the floor, the first four principal components move the curves by {}, {}, {} and {}.",
            inBasisPoints(components.size(0)), inBasisPoints(components.size(1)),
            inBasisPoints(components.size(2)), inBasisPoints(components.size(3))),
        components.size(3), limit};
    if (!check.holds() || hasThirdFactor(components))
        return withFailure(check, "The curves have more than three factors.");
    check.departure = kUndefined;
    return withFailure(check,
                       "The curves have fewer than three factors, as those of the Academy's generator do.");
}

RecoveryCheck checkLoadings(const LoadingFit& fit) {
    return withFailure(
        {"loadings", "They are square-root factors",
         fmt::format("The closest square-root factors leave {} of the curves' moves unexplained.",
                     inBasisPoints(fit.error)),
         fit.error, kMaxCurveError / 2},
        "The three factors do not shape the curve as square-root factors do.");
}

RecoveryCheck checkFloor(const FloorFit& fit, const CurveSample& sample) {
    RecoveryCheck check{.id = "floor",
                        .assumption = "Any floor is fractional or dynamic",
                        .departure = fit.error,
                        .limit = kMaxCurveError};
    double lowest = kInfinity;
    for (int month = 0; month <= sample.months(); ++month)
        for (int scenario = 0; scenario < sample.scenarios(); ++scenario)
            lowest = std::min<double>(lowest, sample.lowestRate(month, scenario));
    const RateFloor& floor = fit.floor;
    const std::string name =
        floor.kind == RateFloor::Kind::None
            ? "no floor"
            : fmt::format("{} {} floor", fit.isEstimated ? "an estimated" : "the published",
                          floor.kind == RateFloor::Kind::Dynamic ? "dynamic" : "fractional");
    check.finding =
        check.holds() && floor.kind != RateFloor::Kind::None && lowest >= floor.threshold
            ? "No spot rate is low enough to show the floor, so the published one is assumed."
            : fmt::format("With {}, the lowest curves have an error of {}. The lowest spot rate is {}.", name,
                          inBasisPoints(fit.error), formatFixed(lowest, Unit::Percent, 2));
    return withFailure(check, "The floor on low rates has neither the fractional nor the dynamic form.");
}

RecoveryCheck checkStartingCurve(const CurveSample& sample, const Start& start) {
    const Spots spots = bootstrapSpots(start);
    double largest = 0;
    for (int scenario = 0; scenario < sample.scenarios(); ++scenario)
        for (size_t tenor = 0; tenor < sample.tenors().size(); ++tenor)
            largest = std::max(largest, std::abs(sample.curve(0, scenario)[tenor] -
                                                 spots.at(nodeOfMonths(sample.tenors()[tenor]))));
    return withFailure(
        {"starting_curve", "Month 0 is bootstrapped from par yields",
         fmt::format("The spot rates at month 0 are up to {} from those that the file's par yields give, "
                     "when those are interpolated linearly.",
                     inBasisPoints(largest)),
         largest, kMaxReproductionError},
        "The starting curve was not built as Plumbline would build it.");
}

RecoveryCheck checkGap(const ModelFit& fit) {
    using enum ResidualSettings::Kind;
    return withFailure(
        {"gap", "The starting gap rolls forward or fades",
         fmt::format("In its worst month, the mean curve is missed by {} if the gap rolls forward, and by {} "
                     "if it fades.",
                     inBasisPoints(fit.gapError(Forward)), inBasisPoints(fit.gapError(Fading))),
         fit.gapError(fit.model().residual.kind), kMaxCurveError},
        "The gap between the starting curve and the factors' fit to it follows neither form.");
}

RecoveryCheck checkVolatility(const ModelFit& fit) {
    RecoveryCheck worst;
    for (size_t k = 0; k < fit.dynamics().size(); ++k) {
        const EstimatedValue inPrices = fit.variancesInPrices()[k], inPaths = fit.variancesInPaths()[k];
        const double scale = std::max(std::abs(inPrices.value), std::abs(inPaths.value));
        const auto sigma = [](double variance) {
            return formatFixed(std::sqrt(std::max(variance, 0.0)), Unit::Percent, 2);
        };
        RecoveryCheck check = checkDeparture(
            "volatility", "Each factor's paths have the σ that prices its bonds",
            fmt::format("The paths of factor {} show a σ of {}, and its effect on the curve implies {}.",
                        k + 1, sigma(inPaths.value), sigma(inPrices.value)),
            {.allowed = 0.1,
             .excess = {(inPaths.value - inPrices.value) / scale,
                        std::hypot(inPaths.error, inPrices.error) / scale}});
        if (k == 0 || !(check.departure / check.limit <= worst.departure / worst.limit))
            worst = std::move(check);
    }
    return withFailure(worst, "The shocks do not have the variance that the curves' prices assume.");
}

std::vector<RecoveryCheck> checkShocks(const ShockStatistics& shocks) {
    const auto check = [](const std::string& statistic, const std::string& assumption, const Departure& found,
                          double assumed, const std::string& failure) {
        return withFailure(
            checkDeparture("shock_" + statistic, assumption,
                           fmt::format("The {} that departs most from {} is {}, for {}.", statistic, assumed,
                                       typeset(formatFixed(assumed + found.excess.value, Unit::Number, 3)),
                                       found.where),
                           found),
            failure);
    };
    return {check("mean", "The shocks have a mean of zero", shocks.mean, 0,
                  "The shocks do not have a mean of zero."),
            check("variance", "The shocks have unit variance", shocks.variance, 1,
                  "The shocks do not have unit variance."),
            check("correlation", "The shocks are independent", shocks.correlation, 0,
                  "The shocks are not independent.")};
}

std::vector<RecoveryCheck> checkReproduction(const Reproduction& reproduction) {
    constexpr double kMaxSingleError = 25e-4;
    return {withFailure({"reproduction", "The model reproduces the file",
                         fmt::format("The root mean square error over all the file's yields is {}.",
                                     inBasisPoints(reproduction.rootMeanSquare)),
                         reproduction.rootMeanSquare, kMaxReproductionError},
                        "The recovered model does not reproduce the file."),
            withFailure({"largest_error", "No single yield is far off",
                         fmt::format("The largest error is {}, for {}.", inBasisPoints(reproduction.largest),
                                     reproduction.where),
                         reproduction.largest, kMaxSingleError},
                        "Some of the file's yields do not follow the recovered model.")};
}

} // namespace plumb
