#pragma once

#include "core/project/tables.h"
#include "core/run/result.h"

namespace plumb {

/// Returns how far another revision of the engine may move one stored number of a result and still agree with
/// it: a tenth of the number's standard error or, if it has none, one part in 10,000.
double toleranceAcrossRevisions(const RunResult& result, const std::string& tableName,
                                const StoredTable& table, size_t row, const std::string& column);

} // namespace plumb
