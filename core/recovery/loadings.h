// Finds the principal components of a file's curves, and the square-root factors whose loadings span them.
#pragma once

#include "core/models/rates/factor_projection.h"
#include "core/recovery/curve_sample.h"

namespace plumb {

/// An estimate with its standard error.
struct EstimatedValue {
    double value = 0;
    double error = kInfinity;
};

/// The principal components of the differences between scenarios within each month.
struct CurveComponents {
    std::vector<int> tenors;
    /// The largest comes first.
    std::vector<Eigenpair> components;
    /// The degrees of freedom of the covariance.
    double observations = 0;

    /// Returns the root mean square, over the tenors, of the moves that one component makes.
    double size(size_t component) const;
    /// Returns the standard deviation of each rate about the first three components.
    double noise() const;
};

/// Uses only the curves that lie wholly above `level` or, if those are few, the highest quarter of them.
CurveComponents principalComponents(const CurveSample& sample, double level, const Job& job);

/// The shape of a factor's effect on spot rates, which is (1 + ρ)(1 − e) / (γτ (1 + ρe)) with e = exp(−γτ).
/// Unlike κ and σ, these two numbers are smooth where σ is zero, so a noisy fit may pass through there.
struct Loading {
    double gamma = 0;
    double rho = 0;

    double kappa() const { return gamma * (1 - rho) / (1 + rho); }
    /// Returns σ², which is negative if ρ is.
    double variance() const { return 2 * gamma * gamma * rho / ((1 + rho) * (1 + rho)); }
};

struct LoadingFit {
    /// The fastest factor comes first.
    std::array<Loading, 3> loadings;
    /// Each factor's σ².
    std::array<EstimatedValue, 3> variances;
    /// The root mean square of the part of the three components that the loadings do not span.
    double error = 0;

    FactorProjection projection(const std::vector<int>& tenors) const;
};

/// Searches from several starting points for the loadings that best span the first three components.
LoadingFit fitLoadings(const CurveComponents& components, const Job& job);
/// Refines `start`, and weighs the components against independent measurements of each σ².
LoadingFit refitLoadings(const CurveComponents& components, const LoadingFit& start,
                         const std::array<EstimatedValue, 3>& variances = {});

} // namespace plumb
