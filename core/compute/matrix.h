// Linear algebra on small dense matrices, behind an interface that keeps Eigen out of other files.
#pragma once

#include <complex>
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
/// Returns every eigenpair, with the largest eigenvalue first.
std::vector<Eigenpair> eigenpairs(const Matrix& symmetric);
/// Returns the matrix that maps any target to the x that minimizes |`design` × x − target|.
Matrix pseudoInverse(const Matrix& design);
/// Returns the nearest matrix that has no eigenvalue below `least`.
Matrix withEigenvaluesAtLeast(const Matrix& symmetric, double least);
/// Returns the x that solves `square` × x = `target`. The result is not finite if there is no solution.
std::vector<double> solveLinear(const Matrix& square, const std::vector<double>& target);
/// Returns the x that minimizes |`design` × x − `target`|.
std::vector<double> linearLeastSquares(const Matrix& design, const std::vector<double>& target);
/// Returns the x ≥ 0 that minimizes |`design` × x − `target`|. The time doubles with each column.
std::vector<double> nonNegativeLeastSquares(const Matrix& design, const std::vector<double>& target);

/// Returns the matrix exponential exp(`time` × `matrix`).
Matrix matrixExp(const Matrix& matrix, double time);

/// Returns the principal matrix logarithm, or nullopt if an eigenvalue is zero or a negative real number.
std::optional<Matrix> matrixLog(const Matrix& matrix);

/// One term of the expansion exp(t × matrix) × (1, …, 1)ᵀ = Σ `weights` × exp(t × `rate`).
struct EigenMode {
    std::complex<double> rate;
    std::vector<std::complex<double>> weights;
};

/// Returns the terms of EigenMode's expansion, or none if the matrix lacks a full set of eigenvectors.
std::vector<EigenMode> eigenmodes(const Matrix& matrix);

} // namespace plumb
