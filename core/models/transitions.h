#pragma once

#include "core/compute/matrix.h"
#include "core/models/parameter.h"
#include "core/text/input_error.h"

namespace plumb {

/// "credit.transition.bbb.hy".
std::string transitionKey(size_t from, size_t to);
std::vector<Parameter> transitionParameters();
/// Chooses between those entries and a bundled matrix.
inline constexpr const char* kTransitionSourceKey = "credit.matrix";
Parameter transitionSourceParameter();

/// The one-year transition matrix. Throws InputError, placed at the row, unless it is one.
Matrix transitionMatrixOf(const Values& values, Notices& notices);

/// Its logarithm, repaired with a notice if that has a negative intensity.
Matrix generatorOf(const Matrix& transitions, Notices& notices);

} // namespace plumb
