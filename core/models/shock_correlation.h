#pragma once

#include "core/compute/matrix.h"
#include "core/models/parameter.h"

namespace plumb {

/// Shocks whose correlations are all stated. Blocks overlap; a pair that shares no block is independent,
/// given the shocks that link its two.
struct CorrelationBlock {
    struct Member {
        /// Also the name of the stream of normals that it brings.
        std::string name;
        std::string label;
    };

    std::string title;
    /// Those that earlier blocks bring come first.
    std::vector<Member> shocks;
    /// The parameter of each pair, by row and then by an earlier column. A pair without one is uncorrelated.
    std::map<std::pair<size_t, size_t>, std::string> keys;

    Matrix matrix(const Values& values) const;
};

/// Declares the correlation of two shocks.
Parameter correlationParameter(std::string key, const std::string& first, const std::string& second,
                               double initial);

/// Empty if shocks can have these correlations; else the smallest eigenvalue and the entries most to blame.
std::string whyInvalid(const CorrelationBlock& block, const Values& values);
/// The entries that differ in the nearest valid matrix, by Higham's method, to three decimals.
Values nearestValid(const CorrelationBlock& block, const Values& values);
/// Throws InputError, which offers the nearest valid matrix, for the first block that is invalid.
void checkCorrelations(const std::vector<CorrelationBlock>& blocks, const Values& values);

/// The lower Cholesky factor of a valid matrix. A shock that the earlier ones determine gets no weight of
/// its own, so correlations of ±1 are allowed.
Matrix lowerCholesky(const Matrix& correlation);

} // namespace plumb
