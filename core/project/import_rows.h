#pragma once

#include "core/compute/shared.h"
#include "core/project/rows.h"
#include "core/scenarios/imported_set.h"

namespace plumb {

/// Those read so far, by their row's key, so that the requests of one set share it.
using StoredImports = std::map<std::string, Shared<ImportedSet>>;

/// Adds the row that says where the scenarios came from, unless it is there. Returns its key.
std::string insertImport(StoredTables& tables, const ImportedSet& imported);
/// The scenarios themselves, which imports under several names share.
void insertScenarios(StoredTables& tables, const ImportedSet& imported);
/// Its series stay compressed until they are first asked for. It has none if only the past runs of a removed
/// candidate refer to it.
Shared<ImportedSet> readImport(const IndexedTables& tables, const std::string& key, StoredImports& imports);

/// Whether its scenarios are still those that were imported. It reads them all.
bool isIntact(const ImportedSet& imported);

} // namespace plumb
