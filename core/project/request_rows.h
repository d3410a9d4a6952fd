#pragma once

#include "core/project/import_rows.h"
#include "core/project/rows.h"
#include "core/run/request.h"

namespace plumb {

/// What the requests of a file share, so that it is read once.
struct AlreadyRead {
    StoredImports imports;
    /// By the hash of their text.
    std::map<std::string, Pack> packs;
};

/// Returns the request's id.
std::int64_t insertRequest(SQLite::Database& database, const RunRequest& request);
RunRequest readRequest(SQLite::Database& database, std::int64_t id, AlreadyRead& read);

} // namespace plumb
