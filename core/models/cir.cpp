#include "core/models/cir.h"

#include <cmath>

namespace plumb {

// Written with exp(−γτ), which neither overflows nor cancels.
CirBond cirBond(const CirFactor& factor, double years) {
    const double variance = factor.sigma * factor.sigma;
    const double gamma = std::sqrt(factor.kappa * factor.kappa + 2 * variance);
    const double excess = 2 * variance / (gamma + factor.kappa); // γ − κ
    const double risen = -std::expm1(-gamma * years);
    return {-2 * factor.theta / variance * (excess * years / 2 + std::log1p(-excess * risen / (2 * gamma))),
            -2 * risen / (2 * gamma - excess * risen)};
}

CirStep::CirStep(double beta, double sigma)
    : keep(std::exp(-beta / 12)), span(beta != 0 ? -std::expm1(-beta / 12) / beta : 1.0 / 12),
      spread(sigma * sigma * span) {}

} // namespace plumb
