// Declares, validates and repairs the correlation matrices of the models' shocks.
#pragma once

#include "core/compute/matrix.h"
#include "core/models/parameter.h"

namespace plumb {

/// A group of shocks with one correlation matrix. Blocks may overlap. Two shocks that share no block are
/// conditionally independent, given the shocks that link them.
struct CorrelationBlock {
    struct Member {
        /// The name of the shock, which is also the name of its stream of independent normals.
        std::string name;
        std::string label;
    };

    std::string title;
    /// The shocks that also belong to earlier blocks come first.
    std::vector<Member> shocks;
    /// The parameter key of each (row, column) with column < row. A pair without a key is uncorrelated.
    std::map<std::pair<size_t, size_t>, std::string> keys;

    Matrix matrix(const Values& values) const;
};

/// Returns the declaration of the correlation between the shocks labeled `first` and `second`.
Parameter correlationParameter(std::string key, const std::string& first, const std::string& second,
                               double initial);

/// Returns "" if the matrix is positive semidefinite, or else a message that gives the smallest eigenvalue
/// and the entries most to blame.
std::string whyInvalid(const CorrelationBlock& block, const Values& values);
/// Returns the entries that differ in the nearest valid matrix, by Higham's method, to three decimals.
Values nearestValidEntries(const CorrelationBlock& block, const Values& values);
/// Throws InputError, which offers the nearest valid matrix, for the first block that is invalid.
void checkCorrelations(const std::vector<CorrelationBlock>& blocks, const Values& values);

/// Returns the lower Cholesky factor of a valid matrix. A shock that the earlier ones determine gets a zero
/// on the diagonal, so correlations of ±1 are allowed.
Matrix lowerCholesky(const Matrix& correlation);

} // namespace plumb
