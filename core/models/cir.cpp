#include "core/models/cir.h"

#include <cmath>

namespace plumb {

// The formula is written with exp(−γτ), which neither overflows nor cancels.
CirBond cirBond(const CirFactor& factor, double years) {
    const double variance = factor.sigma * factor.sigma;
    const double gamma = std::sqrt(factor.kappa * factor.kappa + 2 * variance);
    const double excess = 2 * variance / (gamma + factor.kappa); // γ − κ
    const double risen = -std::expm1(-gamma * years);
    return {-2 * factor.theta / variance * (excess * years / 2 + std::log1p(-excess * risen / (2 * gamma))),
            -2 * risen / (2 * gamma - excess * risen)};
}

CirStep::CirStep(double beta, double sigma)
    : decay(std::exp(-beta / 12)), driftWeight(beta != 0 ? -std::expm1(-beta / 12) / beta : 1.0 / 12),
      varianceScale(sigma * sigma * driftWeight) {}

} // namespace plumb
