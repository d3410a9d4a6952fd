// The recovered shocks absorb any error d(X) in a factor's drift, so that the file is still reproduced. At
// another level X′ the shocks are scaled by √(X′/X), and the drift is then off by d(X′) − d(X) √(X′/X). That
// is accumulated along the factors' mean paths.
#include "core/recovery/replay_error.h"

#include <cmath>

namespace plumb {

double replayStandardError(const ThreeFactorParameters& model,
                           const std::vector<ThreeFactorParameters>& byGroup, const Start& own,
                           const Start& other, int months) {
    constexpr double kLeastLevel = 1e-4;
    const auto monthlyDrift = [](const CirFactor& factor, double level) {
        return (factor.theta + factor.lambda0 - factor.speed() * level) / 12;
    };
    months = std::min(months, 360);
    const TermStructure structure = model.termStructure(own);
    double squares = 0;
    for (const ThreeFactorParameters& group : byGroup) {
        const FactorLevels starts = structure.startingFactors(),
                           groupStarts = group.termStructure(own).startingFactors();
        FactorLevels inFile = starts, replayed = model.termStructure(other).startingFactors(), errors{};
        for (int month = 1; month <= months; ++month) {
            for (size_t k = 0; k < errors.size(); ++k) {
                const CirFactor& factor = model.factors[k];
                const auto driftError = [&](double level) {
                    return monthlyDrift(group.factors[k], level + groupStarts[k] - starts[k]) -
                           monthlyDrift(factor, level);
                };
                errors[k] += driftError(replayed[k]) - factor.speed() / 12 * errors[k] -
                             driftError(inFile[k]) *
                                 std::sqrt(std::max(replayed[k], 0.0) / std::max(inFile[k], kLeastLevel));
                inFile[k] += monthlyDrift(factor, inFile[k]);
                replayed[k] += monthlyDrift(factor, replayed[k]);
            }
            for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
                squares += std::pow(Affine{0, structure.spot(0, nodeOfTenor(tenor)).loadings}.at(errors), 2);
        }
    }
    const auto groups = static_cast<double>(byGroup.size());
    return std::sqrt(squares / months / kTenorCount / groups / (groups - 1));
}

} // namespace plumb
