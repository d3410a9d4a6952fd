#pragma once

#include "core/compute/shared.h"
#include "core/scenarios/imported_set.h"

#include <SQLiteCpp/Database.h>

namespace plumb {

/// Those read so far, by key, so that the requests of one set share it.
using StoredImports = std::map<std::string, Shared<ImportedSet>>;

/// Does nothing if the file holds it already.
void insertImport(SQLite::Database& database, const ImportedSet& imported);
/// Its series stay compressed until they are first asked for.
Shared<ImportedSet> readImport(SQLite::Database& database, const std::string& key, StoredImports& imports);

} // namespace plumb
