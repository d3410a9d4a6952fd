#pragma once

#include "core/run/result.h"

namespace plumb {

/// The same build gives the same bits on every CPU. This bound, relative to a figure, leaves room only for
/// another system's logarithm and exponential in the statistics.
inline constexpr double kReproductionBound = 1e-9;

struct Comparison {
    size_t compared = 0;
    /// Each names a figure, with its stored and its new value.
    std::vector<std::string> differences;
};

/// Writes both results as a project file would, and compares every cell. So whatever a file can hold of a
/// result is covered, without being named here.
Comparison compareAsStored(const RunResult& stored, const RunResult& rerun);

} // namespace plumb
