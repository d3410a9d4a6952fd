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

/// Compares the cells that a project file would store for each result. Within one engine revision, numbers
/// must agree to a relative 1e-9. Across revisions, verdicts must match and numbers must agree within
/// `toleranceAcrossRevisions`; charts, run details and values that only the rerun has are ignored.
ResultComparison compareAsStored(const RunResult& stored, const RunResult& rerun);

} // namespace plumb
