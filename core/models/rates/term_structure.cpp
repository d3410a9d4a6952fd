#include "core/models/rates/term_structure.h"

#include "core/compute/matrix.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

constexpr double kBoundMargin = 0.001;

/// Adds least-squares rows that penalize each factor's distance from its long-run mean. Without them, factors
/// that shape the curve alike can trade places at almost no cost in fit, though one may be far more volatile.
void addPullToLongRun(Matrix& design, std::vector<double>& targets, const std::array<CirFactor, 3>& factors,
                      double pull) {
    for (size_t k = 0; k < factors.size(); ++k) {
        const CirFactor& factor = factors.at(k);
        if (pull == 0 || factor.speed() <= 0 || factor.level() <= 0)
            continue;
        const double deviation = factor.sigma * std::sqrt(factor.level() / (2 * factor.speed()));
        const double weight = pull * std::sqrt(kNodeCount) / deviation;
        design.emplace_back(factors.size()).at(k) = weight;
        targets.push_back(weight * factor.level());
    }
}

} // namespace

TermStructure::TermStructure(const std::array<CirFactor, 3>& factors, double shift, const RateFloor& floor,
                             const Start& start, ResidualSettings residual)
    : m_curve(factors, shift), m_floor(floor), m_residual(residual), m_actual(bootstrapSpots(start)) {
    const bool shadow = floor.kind == RateFloor::Kind::Shadow;
    Matrix design;
    for (size_t node = 0; node < kNodeCount; ++node) {
        const FactorLevels& loadings = m_curve.spot(node).loadings;
        design.emplace_back(loadings.begin(), loadings.end());
        if (shadow)
            m_floor.bound = std::min(m_floor.bound, forwardRate(m_actual, node) - kBoundMargin);
    }

    std::vector<double> targets(kNodeCount);
    addPullToLongRun(design, targets, factors, residual.pull);

    // The shadow floor depends on the factors, which are fitted to the unfloored curve, so the fit iterates.
    for (int round = 0; round < (shadow ? 8 : 1); ++round) {
        const Spots target = m_curve.unflooredSpots(m_actual, m_floor, m_starting);
        for (size_t node = 0; node < kNodeCount; ++node)
            targets[node] = target.at(node) - m_curve.spot(node).constant;
        std::ranges::copy(nonNegativeLeastSquares(design, targets), m_starting.begin());
    }
    const Spots target = m_curve.unflooredSpots(m_actual, m_floor, m_starting);
    for (size_t node = 0; node < kNodeCount; ++node)
        m_residuals.at(node) = (target.at(node) - m_curve.spot(node).at(m_starting)) * nodeYears(node);
}

double TermStructure::residualThrough(double years) const {
    if (years >= nodeYears(kNodeCount - 1))
        return m_residuals.back();
    const size_t node = years < nodeYears(0)   ? 0
                        : years < nodeYears(1) ? 1
                                               : 2 + static_cast<size_t>(2 * years);
    const double before = node > 0 ? m_residuals.at(node - 1) : 0;
    return before + (m_residuals.at(node) - before) * (years - previousNodeYears(node)) /
                        (nodeYears(node) - previousNodeYears(node));
}

Affine TermStructure::spot(int month, size_t node) const {
    const double now = month / 12.0;
    const double integral = m_residual.kind == ResidualSettings::Kind::Fading
                                ? m_residuals.at(node) * std::exp(-m_residual.speed * now)
                                : residualThrough(now + nodeYears(node)) - residualThrough(now);
    Affine spot = m_curve.spot(node);
    spot.constant += integral / nodeYears(node);
    return spot;
}

CurveFit TermStructure::fit() const {
    CurveFit fit{.measure = "Spot rate"};
    for (size_t node = 0; node < kNodeCount; ++node)
        fit.years.push_back(nodeYears(node));
    const Spots fitted = m_curve.flooredSpots(m_floor, m_starting);
    fit.actual.assign(m_actual.begin(), m_actual.end());
    fit.fitted.assign(fitted.begin(), fitted.end());
    return fit;
}

} // namespace plumb
