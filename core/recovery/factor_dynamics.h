// Estimates how each factor moves from one month to the next.
#pragma once

#include "core/recovery/loadings.h"

namespace plumb {

/// One factor's levels, by month and then by scenario. They may all be off by the same constant.
using FactorPaths = Matrix;

/// Returns the factors in each curve, after the month's `baseline` curve is taken away.
std::array<FactorPaths, 3> factorPaths(const CurveSample& sample, const FactorProjection& projection,
                                       const Matrix& baseline);

/// The regressions of a factor's next level, and of the variance of that level, on its present level.
struct FactorDynamics {
    double decay = 1;
    double decayError = 0;
    double intercept = 0;
    /// The variance is a line through this value at the level `center`.
    EstimatedValue variance;
    double center = 0;
    EstimatedValue varianceSlope;
    /// The third moment of the steps, as a share of that of a continuous square-root process.
    EstimatedValue skew;
    double lowest = 0;

    double meanAt(double level) const { return decay * level + intercept; }
    double varianceAt(double level) const { return variance.value + varianceSlope.value * (level - center); }
    /// Returns whether the factor is so close to zero that a step may be cut short there.
    bool isNearZero(double level) const;
    /// Returns the real-world speed of mean reversion, per year.
    double speed() const;

    // In the next three functions, `timeStep` is the length in years of the generator's Euler steps.

    /// Returns σ², from how the variance grows with the level.
    EstimatedValue volatilitySquared(const EstimatedValue& timeStep) const;
    /// Returns the variance of a month's step at the level `center`, as the exact process would have it.
    double exactVariance(double timeStep) const;
    /// Returns the constant to add to the levels, so that the variance is that of a factor with this σ².
    EstimatedValue levelOffset(const EstimatedValue& volatilitySquared, const EstimatedValue& timeStep) const;
};

/// Says whether a regression may rely on how the mean level moves from month to month. It may not while the
/// baseline is still in error.
enum class MonthlyMeans { Used, Ignored };

FactorDynamics fitDynamics(const FactorPaths& paths, MonthlyMeans means);

/// Sets the real-world drift from the regression, for levels to which `offset` is added.
void setDrift(CirFactor& factor, const FactorDynamics& dynamics, double offset);

/// Returns a rough FactorDynamics::levelOffset for the average of these months, from the variance of their
/// steps alone. It holds even if the baseline has a different error in each month.
EstimatedValue roughLevelOffset(const FactorPaths& paths, const std::vector<int>& months, double decay,
                                double volatilitySquared);

/// Returns the length in years of the generator's Euler steps, which is zero for an exact scheme. A month of
/// n such steps has (1 − 1/n) of the skew of the exact process.
EstimatedValue inferTimeStep(const std::array<FactorDynamics, 3>& factors);

} // namespace plumb
