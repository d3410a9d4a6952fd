// Compares a stored result with its rerun, value by value.
#pragma once

#include "core/run/result.h"

namespace plumb {

struct ResultComparison {
    /// The number of values that were compared, not counting wording.
    size_t compared = 0;
    /// Each entry names a number or verdict that differs, with its stored and its new value.
    std::vector<std::string> differences;
    /// Each entry names a stored text whose wording differs. Wording is not compared across engine revisions.
    std::vector<std::string> rewordings;
};

/// Writes both results as a project file would, and compares the cells, so whatever a file can hold of a
/// result is covered. Runs of one engine revision must be the same. Runs of different revisions must have the
/// same verdicts, and numbers that agree within `toleranceAcrossRevisions`.
ResultComparison compareAsStored(const RunResult& stored, const RunResult& rerun);

} // namespace plumb
