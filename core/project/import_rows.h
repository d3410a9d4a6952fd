// Stores imported scenarios in a project's tables, and reads them back.
#pragma once

#include "core/compute/shared.h"
#include "core/project/rows.h"
#include "core/scenarios/imported_set.h"

namespace plumb {

/// The imports read so far, by the key of their row, so that requests with the same import share one copy.
using ImportCache = std::map<std::string, Shared<ImportedSet>>;

/// Adds a row that describes the import, unless an equal one exists, and returns its key. Stores no series.
std::string insertImport(StoredTables& tables, const ImportedSet& imported);
/// Compresses and stores the series. Call it once per ImportedSet::key, which several imports may share.
void insertScenarios(StoredTables& tables, const ImportedSet& imported);
/// Returns the import with this key, whose series stay compressed until first used. It has no series if only
/// the past runs of a removed candidate refer to it. Throws std::runtime_error if it is damaged.
Shared<ImportedSet> readImport(const IndexedTables& tables, const std::string& key, ImportCache& imports);

/// Returns whether the scenarios are readable and match their import hash. Decompresses every series.
bool matchesImportHash(const ImportedSet& imported);

} // namespace plumb
