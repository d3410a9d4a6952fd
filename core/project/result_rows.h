#pragma once

#include "core/project/import_rows.h"
#include "core/project/request_rows.h"
#include "core/project/rows.h"
#include "core/run/result.h"

namespace plumb {

/// Returns the run's id. Its request must be stored already.
std::int64_t insertResult(StoredTables& tables, const RunResult& result, std::int64_t requestId);
RunResult readResult(const IndexedTables& tables, std::int64_t id, ReadCache& read);

} // namespace plumb
