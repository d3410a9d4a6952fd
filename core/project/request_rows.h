#pragma once

#include "core/project/import_rows.h"
#include "core/project/rows.h"
#include "core/run/request.h"

namespace plumb {

/// Returns the request's id.
std::int64_t insertRequest(SQLite::Database& database, const RunRequest& request);
RunRequest readRequest(SQLite::Database& database, std::int64_t id, StoredImports& imports);

} // namespace plumb
