#pragma once

#include "core/project/project.h"
#include "core/project/request_rows.h"

namespace plumb {

/// The project's past runs, decisions and choice.
void insertRecord(StoredTables& tables, const Project& project);
void readRecord(const IndexedTables& tables, Project& project, ReadCache& read);

} // namespace plumb
