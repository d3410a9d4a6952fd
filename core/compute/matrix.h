#pragma once

// Linear algebra on small dense matrices, behind an interface that keeps Eigen out of other files.

#include <optional>
#include <vector>

namespace plumb {

/// A matrix, indexed as [row][column].
using Matrix = std::vector<std::vector<double>>;

struct Eigenpair {
    double value;
    std::vector<double> vector;
};

Eigenpair smallestEigenpair(const Matrix& symmetric);
/// Returns the nearest matrix that has no eigenvalue below `least`.
Matrix withEigenvaluesAtLeast(const Matrix& symmetric, double least);
/// Returns the x that solves `square` × x = `target`. The result is not finite if there is no solution.
std::vector<double> solveLinear(const Matrix& square, const std::vector<double>& target);
/// Returns the x ≥ 0 that minimizes |`design` × x − `target`|. The time doubles with each column.
std::vector<double> nonNegativeLeastSquares(const Matrix& design, const std::vector<double>& target);

} // namespace plumb
