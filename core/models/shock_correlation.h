#pragma once

#include <vector>

namespace plumb {

/// A small square matrix, by rows.
using Matrix = std::vector<std::vector<double>>;

double smallestEigenvalue(const Matrix& symmetric);

/// Whether shocks can have these correlations: no eigenvalue is negative, rounding aside.
bool isValidCorrelation(const Matrix& correlation);

/// The lower Cholesky factor of a valid matrix. A shock that the earlier ones determine gets no weight of
/// its own, so correlations of ±1 are allowed.
Matrix lowerCholesky(const Matrix& correlation);

} // namespace plumb
