#pragma once

#include "core/run/result.h"

namespace plumb {

struct Comparison {
    size_t compared = 0;
    /// Each names a number or a verdict, with its stored value and its new one.
    std::vector<std::string> differences;
    /// Each names a stored text whose wording is now different. Runs of different revisions have none.
    std::vector<std::string> rewordings;
};

/// Writes both results as a project file would, and compares the cells, so whatever a file can hold of a
/// result is covered. Runs of one engine revision must be the same. Runs of different revisions must have the
/// same verdicts, and numbers that agree within `toleranceAcrossRevisions`.
Comparison compareAsStored(const RunResult& stored, const RunResult& rerun);

} // namespace plumb
