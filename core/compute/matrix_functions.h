#pragma once

#include "core/compute/matrix.h"

#include <complex>
#include <optional>
#include <vector>

namespace plumb {

/// exp(`time` × matrix).
Matrix exponentialOf(const Matrix& matrix, double time);

/// The principal logarithm. Empty if it is not real.
std::optional<Matrix> logarithmOf(const Matrix& matrix);

/// exp(t × matrix) times a column of ones is the sum over modes of `weights` × exp(t × `rate`).
struct EigenMode {
    std::complex<double> rate;
    std::vector<std::complex<double>> weights;
};

/// Empty if the matrix lacks a full set of eigenvectors.
std::vector<EigenMode> modesOf(const Matrix& matrix);

} // namespace plumb
