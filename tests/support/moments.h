// Provides reference statistics that share no code with the product.
#pragma once

#include <cmath>
#include <vector>

namespace plumb {

/// Holds the mean and the variance (divided by n) of independent values, each with its standard error.
struct SampleMoments {
    template <class Values>
    explicit SampleMoments(const Values& values) {
        const auto n = static_cast<double>(values.size());
        for (const double value : values)
            mean += value / n;
        double fourth = 0;
        for (const double value : values) {
            variance += std::pow(value - mean, 2) / n;
            fourth += std::pow(value - mean, 4) / n;
        }
        meanError = std::sqrt(variance / n);
        varianceError = std::sqrt((fourth - variance * variance) / n);
    }

    double mean = 0;
    double variance = 0;
    double meanError = 0;
    double varianceError = 0;
};

/// Returns X after one month of dX = (α − βX) dt + σ √X dW, by Andersen's quadratic-exponential scheme as
/// published, for the standard normal shock `z`.
inline double oracleCirStep(double x, double alpha, double beta, double sigma, double z) {
    const double decay = std::exp(-beta / 12), level = alpha / beta;
    const double m = level + (x - level) * decay;
    const double s2 = x * sigma * sigma * decay * (1 - decay) / beta +
                      level * sigma * sigma * std::pow(1 - decay, 2) / (2 * beta);
    const double psi = s2 / (m * m);
    if (psi <= 1.5) {
        const double b2 = 2 / psi - 1 + std::sqrt(2 / psi * (2 / psi - 1));
        return m / (1 + b2) * std::pow(std::sqrt(b2) + z, 2);
    }
    const double p = (psi - 1) / (psi + 1), tail = std::erfc(z / std::sqrt(2)) / 2;
    return tail >= 1 - p ? 0 : m / (1 - p) * std::log((1 - p) / tail);
}

} // namespace plumb
