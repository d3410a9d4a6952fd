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
/// Returns whether the set is too large to rewrite at every save, and so belongs in a companion file.
bool needsCompanionFile(const ImportedSet& imported);
/// Stores the series or, if they belong in a companion file, only their ids. Call it once per
/// ImportedSet::key, which several imports may share.
void insertScenarios(StoredTables& tables, const ImportedSet& imported);
/// Returns the import with this key, whose series stay compressed. Those of a companion file are missing
/// until openCompanionFiles finds it. It has no series if only the past runs of a removed candidate refer to
/// it. Throws std::runtime_error if it is damaged.
Shared<ImportedSet> readImport(const IndexedTables& tables, const std::string& key, ImportCache& imports);

/// Returns whether the scenarios are readable and match their import hash. Decompresses every series.
bool matchesImportHash(const ImportedSet& imported, const Job& job = {});
/// If `held` is missing or damaged, and `fresh` is a new import of the same scenarios, makes `held` and all
/// its copies read from `fresh`. Returns whether it did.
bool repairImport(const ImportedSet& held, const ImportedSet& fresh, const Job& job = {});

} // namespace plumb
