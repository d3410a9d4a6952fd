#include "core/models/rates/factor_curve.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

/// Returns the spot rates that result from replacing each forward rate by change(node, forward).
Spots withForwards(const Spots& spots, const auto& change) {
    Spots changed{};
    double integral = 0;
    for (size_t node = 0; node < kNodeCount; ++node) {
        integral += change(node, forwardRate(spots, node)) * (nodeYears(node) - previousNodeYears(node));
        changed.at(node) = integral / nodeYears(node);
    }
    return changed;
}

} // namespace

double forwardRate(const Spots& spots, size_t node) {
    const double before = node > 0 ? spots.at(node - 1) * previousNodeYears(node) : 0;
    return (spots.at(node) * nodeYears(node) - before) / (nodeYears(node) - previousNodeYears(node));
}

FactorCurve::FactorCurve(const std::array<CirFactor, 3>& factors, double shift) {
    for (size_t node = 0; node < kNodeCount; ++node) {
        Affine& spot = m_spots.at(node);
        Affine& variance = m_variances.at(node);
        spot.constant = shift;
        for (size_t k = 0; k < factors.size(); ++k) {
            const CirFactor& f = factors.at(k);
            const CirBond bond = cirBond(f, nodeYears(node));
            spot.constant -= bond.a / nodeYears(node);
            spot.loadings.at(k) = -bond.b / nodeYears(node);
            // The variance is taken under the forward measure, in which the rate's mean is the forward rate.
            const double b = -cirBond(f, (previousNodeYears(node) + nodeYears(node)) / 2).b;
            const double square = f.sigma * f.sigma;
            variance.constant += square * f.theta * b * b / 2;
            variance.loadings.at(k) = square * b * std::max(0.0, 1 - f.kappa * b - square * b * b / 2);
        }
    }
}

double FactorCurve::deviation(size_t node, const FactorLevels& factors) const {
    return std::sqrt(m_variances.at(node).at(factors) + kMinVariance);
}

Spots FactorCurve::flooredSpots(const RateFloor& floor, const FactorLevels& factors) const {
    Spots spots{};
    std::ranges::transform(m_spots, spots.begin(), [&](const Affine& spot) { return spot.at(factors); });
    if (floor.kind == RateFloor::Kind::Shadow)
        return withForwards(spots, [&](size_t node, double forward) {
            return boundedForward(forward, deviation(node, factors), floor.bound);
        });
    for (double& spot : spots)
        spot = flooredSpot(floor, spot);
    return spots;
}

Spots FactorCurve::unflooredSpots(const Spots& floored, const RateFloor& floor,
                                  const FactorLevels& factors) const {
    if (floor.kind == RateFloor::Kind::Shadow)
        return withForwards(floored, [&](size_t node, double forward) {
            return shadowForward(forward, deviation(node, factors), floor.bound);
        });
    Spots spots{};
    std::ranges::transform(floored, spots.begin(), [&](double spot) { return unflooredSpot(floor, spot); });
    return spots;
}

} // namespace plumb
