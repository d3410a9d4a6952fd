// For dX = (α − βX) dt + σ √X dW, a month's step has the mean φX + wα and the variance σ²w (φX + wα/2), where
// φ = exp(−β/12) and w = (1 − φ)/β. Euler steps of length δ that give the same φ have a larger variance, by
// about βδ, and its slope in X is larger by about 1.5βδ.
#include "core/recovery/factor_dynamics.h"

#include "core/text/algorithms.h"

#include <cmath>

namespace plumb {
namespace {

/// Accumulates a weighted regression of y on x.
class LineFit {
public:
    void add(double x, double y, double weight) {
        ++m_count;
        m_weight += weight;
        m_x += weight * x;
        m_y += weight * y;
        m_xx += weight * x * x;
        m_xy += weight * x * y;
    }

    int count() const { return m_count; }
    double weight() const { return m_weight; }
    double meanX() const { return m_x / m_weight; }
    double meanY() const { return m_y / m_weight; }
    /// Returns the weighted sum of the squares of x about its mean.
    double spread() const { return m_xx - m_x * meanX(); }
    /// Returns the weighted sum of the products of x and y about their means.
    double comovement() const { return m_xy - m_x * meanY(); }
    double interceptAt(double slope) const { return meanY() - slope * meanX(); }

private:
    int m_count = 0;
    double m_weight = 0, m_x = 0, m_y = 0, m_xx = 0, m_xy = 0;
};

/// Calls visit(month, level, next, variance) for each step that is clear of zero. `known` gives the variance,
/// which is taken as constant if it has not been fitted yet.
void forEachStep(const FactorPaths& paths, const FactorDynamics& known, const auto& visit) {
    const bool isFitted = known.variance.value > 0;
    for (size_t month = 1; month < paths.size(); ++month)
        for (size_t i = 0; i < paths[month].size(); ++i)
            if (const double level = paths[month - 1][i]; !isFitted || !known.isNearZero(level))
                visit(month, level, paths[month][i], isFitted ? known.varianceAt(level) : 1);
}

/// Runs both regressions, weighted by the variances that `known` gives. If the monthly means are ignored,
/// each month's steps have an intercept of their own.
FactorDynamics refit(const FactorPaths& paths, const FactorDynamics& known, MonthlyMeans means) {
    LineFit pooled;
    std::vector<LineFit> groups(paths.size());
    const auto groupOf = [means](size_t month) { return means == MonthlyMeans::Used ? 0 : month; };
    forEachStep(paths, known, [&](size_t month, double level, double next, double expected) {
        pooled.add(level, next, 1 / expected);
        groups[groupOf(month)].add(level, next, 1 / expected);
    });
    double comovement = 0, spread = 0;
    for (const LineFit& group : groups)
        if (group.count() > 1) {
            comovement += group.comovement();
            spread += group.spread();
        }
    FactorDynamics fit{.decay = comovement / spread,
                       .decayError = 1 / std::sqrt(spread),
                       .intercept = pooled.interceptAt(comovement / spread)};

    const std::vector<double> intercepts =
        transformed(groups, [&](const LineFit& group) { return group.interceptAt(fit.decay); });
    LineFit variance;
    double skew = 0, skewWeight = 0;
    forEachStep(paths, known, [&](size_t month, double level, double next, double expected) {
        const double step = next - fit.decay * level - intercepts[groupOf(month)];
        // Fitting the intercept has lowered the variance of each step by the variance of that intercept.
        const double lost = known.variance.value > 0 ? 1 / groups[groupOf(month)].weight() : 0;
        variance.add(level, step * step + lost, 1 / (expected * expected));
        skew += (step * step - 3 * expected) * step / (expected * expected);
        skewWeight += 1 / expected;
    });
    fit.center = variance.meanX();
    fit.variance = {variance.meanY(), std::sqrt(2 / variance.weight())};
    fit.varianceSlope = {variance.comovement() / variance.spread(), std::sqrt(2 / variance.spread())};
    // The exact process's third moment is this multiple of its variance.
    const double exactSkew = 1.5 * fit.varianceSlope.value / fit.decay;
    fit.skew = {skew / skewWeight / exactSkew, std::sqrt(6 / skewWeight) / std::abs(exactSkew)};
    return fit;
}

/// Returns (1 − exp(−x)) / x.
double decayedShare(double x) {
    return x != 0 ? -std::expm1(-x) / x : 1;
}

} // namespace

std::array<FactorPaths, 3> factorPaths(const CurveSample& sample, const FactorProjection& projection,
                                       const Matrix& baseline) {
    std::array<FactorPaths, 3> paths;
    for (int month = 0; month <= sample.months(); ++month) {
        const FactorLevels base = projection.levels(std::span(baseline.at(static_cast<size_t>(month))));
        for (FactorPaths& factor : paths)
            factor.emplace_back().reserve(static_cast<size_t>(sample.scenarios()));
        for (int scenario = 0; scenario < sample.scenarios(); ++scenario) {
            const FactorLevels levels = projection.levels(sample.curve(month, scenario));
            for (size_t k = 0; k < paths.size(); ++k)
                paths[k].back().push_back(levels[k] - base[k]);
        }
    }
    return paths;
}

// The variance over its slope is the distance to zero, and 16 slopes are four standard deviations of a step.
// The second bound keeps a rough first fit from giving huge weights to a few steps.
bool FactorDynamics::isNearZero(double level) const {
    return varianceAt(level) < std::max(16 * varianceSlope.value * varianceSlope.value, variance.value / 20);
}

double FactorDynamics::speed() const {
    return -12 * std::log(decay);
}

EstimatedValue FactorDynamics::volatilitySquared(const EstimatedValue& timeStep) const {
    const double perStep = speed() * timeStep.value;
    const double scale =
        12 / (decayedShare(speed() / 12) * decay) * decayedShare(perStep) * std::exp(-perStep);
    const double value = scale * varianceSlope.value;
    return {value, std::hypot(scale * varianceSlope.error, 1.5 * speed() * timeStep.error * value)};
}

double FactorDynamics::exactVariance(double timeStep) const {
    return variance.value * decayedShare(2 * speed() * timeStep);
}

EstimatedValue FactorDynamics::levelOffset(const EstimatedValue& volatilitySquared,
                                           const EstimatedValue& timeStep) const {
    const double needed =
        12 * exactVariance(timeStep.value) / (volatilitySquared.value * decayedShare(speed() / 12));
    const double offset = (needed - decay * center - intercept / 2) / ((1 + decay) / 2);
    const double error =
        needed * std::hypot(variance.error / variance.value,
                            volatilitySquared.error / volatilitySquared.value, speed() * timeStep.error);
    // A factor cannot be negative, so one that comes down to zero shows its level exactly.
    return offset + lowest < 0 ? EstimatedValue{-lowest, error / 10} : EstimatedValue{offset, error};
}

FactorDynamics fitDynamics(const FactorPaths& paths, MonthlyMeans means) {
    FactorDynamics fit;
    for (int round = 0; round < 3; ++round)
        fit = refit(paths, fit, means);
    fit.lowest = kInfinity;
    for (const std::vector<double>& month : paths)
        fit.lowest = std::min(fit.lowest, std::ranges::min(month));
    return fit;
}

void setDrift(CirFactor& factor, const FactorDynamics& dynamics, double offset) {
    // With no drift at all, a factor that reached zero could never leave it.
    constexpr double kLeastDrift = 1e-6;
    const double alpha = (dynamics.intercept + offset * (1 - dynamics.decay)) /
                         CirStep(dynamics.speed(), factor.sigma).driftWeight;
    factor.lambda0 = std::max(alpha, kLeastDrift) - factor.theta;
    factor.lambda1 = factor.kappa - dynamics.speed();
}

EstimatedValue roughLevelOffset(const FactorPaths& paths, const std::vector<int>& months, double decay,
                                double volatilitySquared) {
    const double variancePerLevel = volatilitySquared * decayedShare(-2 * std::log(decay)) / 12;
    LineFit levels;
    for (const int month : months) {
        const std::vector<double>&before = paths[static_cast<size_t>(month) - 1],
              &after = paths[static_cast<size_t>(month)];
        LineFit steps;
        for (size_t i = 0; i < after.size(); ++i)
            steps.add(after[i] - decay * before[i], after[i], 1);
        levels.add(steps.meanY(), steps.spread() / (steps.count() - 1) / variancePerLevel, 1);
    }
    return {levels.meanY() - levels.meanX(), 0.05 * levels.meanY()};
}

EstimatedValue inferTimeStep(const std::array<FactorDynamics, 3>& factors) {
    // Other schemes than Euler's relate their skew to their variance only roughly in the same way.
    constexpr double kSchemeError = 0.05;
    double sum = 0, weight = 0;
    for (const FactorDynamics& factor : factors) {
        sum += factor.skew.value / (factor.skew.error * factor.skew.error);
        weight += 1 / (factor.skew.error * factor.skew.error);
    }
    return {std::clamp(1 - sum / weight, 0.0, 1.0) / 12,
            std::min(std::hypot(1 / std::sqrt(weight), kSchemeError), 0.5) / 12};
}

} // namespace plumb
