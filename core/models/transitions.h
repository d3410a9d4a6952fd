// The rating transition matrix of the migration model: its parameters, its validation and its generator.
#pragma once

#include "core/compute/matrix.h"
#include "core/models/parameter.h"
#include "core/text/input_error.h"

namespace plumb {

/// Returns the key of an entry, such as "credit.transition.bbb.hy", from two indices into kRatings.
std::string transitionKey(size_t from, size_t to);
/// Returns one declaration for each entry. The defaults are Standard & Poor's matrix of 1996.
std::vector<Parameter> transitionParameters();
/// The key and the declaration of the choice between the entered matrix and Moody's.
inline constexpr const char* kTransitionSourceKey = "credit.matrix";
Parameter transitionSourceParameter();

/// Returns the selected one-year matrix. A row that misses a sum of 1 by up to 0.05% is corrected on its
/// diagonal, with a notice. Throws InputError for a larger miss, or if default is not absorbing.
Matrix readTransitionMatrix(const Values& values, Notices& notices);

/// Returns the generator: the matrix logarithm, with any negative intensities set to zero and a notice of
/// that. Throws InputError if there is no real logarithm.
Matrix transitionGenerator(const Matrix& transitions, Notices& notices);

} // namespace plumb
