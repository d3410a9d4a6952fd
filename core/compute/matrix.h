#pragma once

#include <optional>
#include <vector>

namespace plumb {

/// A small matrix, by rows.
using Matrix = std::vector<std::vector<double>>;

struct Eigenpair {
    double value;
    std::vector<double> vector;
};

Eigenpair smallestEigenpair(const Matrix& symmetric);
/// The nearest matrix with no eigenvalue below `least`.
Matrix withEigenvaluesAtLeast(const Matrix& symmetric, double least);
/// The x at which `square` × x is `target`. Not finite if there is none.
std::vector<double> solveLinear(const Matrix& square, const std::vector<double>& target);
/// The x ≥ 0 that brings `design` × x nearest to `target`. For a few columns only.
std::vector<double> nonNegativeLeastSquares(const Matrix& design, const std::vector<double>& target);

} // namespace plumb
