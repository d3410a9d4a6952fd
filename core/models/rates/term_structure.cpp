#include "core/models/rates/term_structure.h"

#include "core/compute/matrix.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

double yearsBefore(size_t node) {
    return node > 0 ? nodeYears(node - 1) : 0;
}

double forwardTo(const Spots& spots, size_t node) {
    const double before = node > 0 ? spots.at(node - 1) * yearsBefore(node) : 0;
    return (spots.at(node) * nodeYears(node) - before) / (nodeYears(node) - yearsBefore(node));
}

/// The spot rates whose forward rates are change(node, forward).
template <class Change>
Spots withForwards(const Spots& spots, const Change& change) {
    Spots changed{};
    double integral = 0;
    for (size_t node = 0; node < kNodeCount; ++node) {
        integral += change(node, forwardTo(spots, node)) * (nodeYears(node) - yearsBefore(node));
        changed.at(node) = integral / nodeYears(node);
    }
    return changed;
}

} // namespace

TermStructure::TermStructure(const std::array<CirFactor, 3>& factors, double shift, const RateFloor& floor,
                             const Start& start)
    : m_floor(floor), m_actual(stripToSpots(start)) {
    const bool shadow = floor.kind == RateFloor::Kind::Shadow;
    Matrix design;
    for (size_t node = 0; node < kNodeCount; ++node) {
        Affine& spot = m_spots.at(node) = {.constant = shift};
        Affine& variance = m_variances.at(node);
        for (size_t k = 0; k < factors.size(); ++k) {
            const CirFactor& f = factors.at(k);
            const CirBond bond = cirBond(f, nodeYears(node));
            spot.constant -= bond.a / nodeYears(node);
            spot.loadings.at(k) = -bond.b / nodeYears(node);
            // Under the forward measure, in which the rate's mean is the forward rate.
            const double b = -cirBond(f, (yearsBefore(node) + nodeYears(node)) / 2).b;
            const double square = f.sigma * f.sigma;
            variance.constant += square * f.theta * b * b / 2;
            variance.loadings.at(k) = square * b * std::max(0.0, 1 - f.kappa * b - square * b * b / 2);
        }
        design.emplace_back(spot.loadings.begin(), spot.loadings.end());
        if (constexpr double room = 0.001; shadow)
            m_floor.bound = std::min(m_floor.bound, forwardTo(m_actual, node) - room);
    }

    // The shadow floor depends on the factors, which depend on what it hides, so the two take turns.
    for (int round = 0; round < (shadow ? 8 : 1); ++round) {
        Spots target = withoutFloor(m_starting);
        for (size_t node = 0; node < kNodeCount; ++node)
            target.at(node) -= m_spots.at(node).constant;
        std::ranges::copy(nonNegativeLeastSquares(design, {target.begin(), target.end()}),
                          m_starting.begin());
    }
    const Spots target = withoutFloor(m_starting);
    for (size_t node = 0; node < kNodeCount; ++node)
        m_residuals.at(node) = (target.at(node) - m_spots.at(node).at(m_starting)) * nodeYears(node);
}

double TermStructure::deviation(size_t node, const Factors& factors) const {
    return std::sqrt(m_variances.at(node).at(factors) + kLeastVariance);
}

Spots TermStructure::withoutFloor(const Factors& factors) const {
    if (m_floor.kind == RateFloor::Kind::Shadow)
        return withForwards(m_actual, [&](size_t node, double forward) {
            return shadowForward(forward, deviation(node, factors), m_floor.bound);
        });
    Spots spots{};
    std::ranges::transform(m_actual, spots.begin(),
                           [&](double spot) { return unflooredSpot(m_floor, spot); });
    return spots;
}

Spots TermStructure::withFloor(Spots spots) const {
    if (m_floor.kind == RateFloor::Kind::Shadow)
        return withForwards(spots, [&](size_t node, double forward) {
            return boundedForward(forward, deviation(node, m_starting), m_floor.bound);
        });
    for (double& spot : spots)
        spot = flooredSpot(m_floor, spot);
    return spots;
}

double TermStructure::residualThrough(double years) const {
    if (years >= nodeYears(kNodeCount - 1))
        return m_residuals.back();
    const size_t node = years < nodeYears(0)   ? 0
                        : years < nodeYears(1) ? 1
                                               : 2 + static_cast<size_t>(2 * years);
    const double before = node > 0 ? m_residuals.at(node - 1) : 0;
    return before + (m_residuals.at(node) - before) * (years - yearsBefore(node)) /
                        (nodeYears(node) - yearsBefore(node));
}

Affine TermStructure::spot(int month, size_t node) const {
    const double now = month / 12.0;
    Affine spot = m_spots.at(node);
    spot.constant += (residualThrough(now + nodeYears(node)) - residualThrough(now)) / nodeYears(node);
    return spot;
}

CurveFit TermStructure::fit() const {
    CurveFit fit{.measure = "Spot rate"};
    Spots fitted{};
    for (size_t node = 0; node < kNodeCount; ++node) {
        fit.years.push_back(nodeYears(node));
        fitted.at(node) = m_spots.at(node).at(m_starting);
    }
    fitted = withFloor(fitted);
    fit.actual.assign(m_actual.begin(), m_actual.end());
    fit.fitted.assign(fitted.begin(), fitted.end());
    return fit;
}

} // namespace plumb
