#pragma once

#include "core/compute/matrix.h"

#include <complex>
#include <optional>
#include <vector>

namespace plumb {

/// Returns the matrix exponential exp(`time` × `matrix`).
Matrix exponentialOf(const Matrix& matrix, double time);

/// Returns the principal matrix logarithm, or nullopt if it is not real.
std::optional<Matrix> logarithmOf(const Matrix& matrix);

/// One term of the expansion exp(t × matrix) × (1, …, 1)ᵀ = Σ `weights` × exp(t × `rate`).
struct EigenMode {
    std::complex<double> rate;
    std::vector<std::complex<double>> weights;
};

/// Returns the terms of EigenMode's expansion, or none if the matrix lacks a full set of eigenvectors.
std::vector<EigenMode> modesOf(const Matrix& matrix);

} // namespace plumb
