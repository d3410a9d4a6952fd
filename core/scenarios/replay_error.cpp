// The recovered shocks absorb any error d(X) in a factor's drift, so that the file is still reproduced. At
// another level X′ the shocks are scaled by σ′√X′ / σ√X, and the drift is then off by d(X′) less that
// multiple of d(X). This is accumulated along the factors' mean paths.
#include "core/scenarios/replay_error.h"

#include "core/market/daily_yields.h"
#include "core/models/rates/three_factor.h"

#include <cmath>

namespace plumb {
namespace {

constexpr int kThirtyYears = 360;

/// Returns the variance of a factor's replayed level, as a mean over the months.
double meanErrorVariance(const CirFactor& recovered, const CirFactor& edited,
                         const DriftCovariance& covariance, double inFile, double replayed, int months) {
    constexpr double kLeastLevel = 1e-4;
    const auto nextMean = [](const CirFactor& factor, double level) {
        const CirStep step(factor.speed(), factor.sigma);
        return step.decay * level + step.driftWeight * (factor.theta + factor.lambda0);
    };
    const CirStep step(edited.speed(), edited.sigma);
    double perConstant = 0, perSpeed = 0, sum = 0;
    for (int month = 1; month <= months; ++month) {
        const double scale = edited.sigma / recovered.sigma *
                             std::sqrt(std::max(replayed, kLeastLevel) / std::max(inFile, kLeastLevel));
        perConstant = step.decay * perConstant + step.driftWeight * (1 - scale);
        perSpeed = step.decay * perSpeed - step.driftWeight * (replayed - scale * inFile);
        sum += perConstant * perConstant * covariance.constant +
               2 * perConstant * perSpeed * covariance.cross + perSpeed * perSpeed * covariance.speed;
        inFile = nextMean(recovered, inFile);
        replayed = nextMean(edited, replayed);
    }
    return sum / months;
}

} // namespace

double replayStandardError(const RecoveredFile& recovered, const Values& values, const Start& start,
                           int months) {
    const ThreeFactorParameters original = readThreeFactorParameters(recovered.parameters),
                                edited = readThreeFactorParameters(values);
    const FactorLevels inFile = original.termStructure(recovered.start).startingFactors();
    const TermStructure structure = edited.termStructure(start);
    double variance = 0;
    for (size_t k = 0; k < inFile.size(); ++k) {
        const double ofLevel =
            meanErrorVariance(original.factors[k], edited.factors[k], recovered.driftErrors[k], inFile[k],
                              structure.startingFactors()[k], std::min(months, recovered.files->months));
        for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
            variance +=
                ofLevel * std::pow(structure.spot(0, nodeOfTenor(tenor)).loadings[k], 2) / kTenorCount;
    }
    return std::sqrt(std::max(variance, 0.0));
}

double errorOfShift(const RecoveredFile& recovered) {
    Start lower = recovered.start;
    lower.shift = -0.01;
    return replayStandardError(recovered, recovered.parameters, lower, kThirtyYears);
}

double errorFrom2020(const RecoveredFile& recovered) {
    return replayStandardError(recovered, recovered.parameters,
                               dailyStart(std::chrono::year(2020) / 12 / 31).value(), kThirtyYears);
}

} // namespace plumb
