// Detects changes to a project that Plumbline's own save did not make. A seal is a hash of every cell of a
// table. It is not a signature: anyone can recompute it.
#pragma once

#include "core/project/tables.h"

namespace plumb {

/// Hashes every table and stores the hashes in the table `seals`.
void sealTables(StoredTables& tables);
/// Returns the names of the tables that no longer match their seals, or "seals" if that table is at fault.
std::vector<std::string> brokenSeals(const StoredTables& tables);

} // namespace plumb
