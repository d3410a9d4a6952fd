#pragma once

#include "core/project/project.h"
#include "core/project/tables.h"

namespace plumb {

/// Sealed, and under this revision.
StoredTables tablesOf(const Project& project, const std::string& revision);
/// The tables are of the present format. Throws if they make no project.
Project projectOf(const StoredTables& tables);

std::string revisionOf(const StoredTables& tables);

} // namespace plumb
