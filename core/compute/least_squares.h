// Nonlinear least squares, by Eigen's Levenberg-Marquardt method.
#pragma once

#include <functional>
#include <vector>

namespace plumb {

/// Returns the residuals at a point. Their number must not change, and must be at least that of the unknowns.
using ResidualFunction = std::function<std::vector<double>(const std::vector<double>& point)>;

struct LeastSquaresFit {
    std::vector<double> point;
    /// The standard error of each unknown, if the residuals are independent with unit variance.
    std::vector<double> standardErrors;
};

double sumOfSquares(const std::vector<double>& residuals);
inline double meanSquare(const std::vector<double>& residuals) {
    return sumOfSquares(residuals) / static_cast<double>(residuals.size());
}

/// Returns the local minimum nearest to `start`. Derivatives are central differences over ±`step`. A point
/// with a residual that is not finite is rejected.
LeastSquaresFit minimizeSquares(const ResidualFunction& residuals, const std::vector<double>& start,
                                double step);

} // namespace plumb
