// Stores a RunResult in a project's tables, and reads it back.
#pragma once

#include "core/project/request_rows.h"
#include "core/run/result.h"

namespace plumb {

/// Adds the result's rows and returns the new run's id. `requestId` is the id of its stored request.
std::int64_t insertResult(StoredTables& tables, const RunResult& result, std::int64_t requestId);
/// Reads the run with this id, including its request. Throws std::runtime_error if the rows are damaged.
RunResult readResult(const IndexedTables& tables, std::int64_t id, ReadCache& read);

} // namespace plumb
