// Stores a project's past runs, decisions, final choice and memo notes in its tables, and reads them back.
#pragma once

#include "core/project/project.h"
#include "core/project/request_rows.h"

namespace plumb {

void insertRecord(StoredTables& tables, const Project& project);
void readRecord(const IndexedTables& tables, Project& project, ReadCache& read);

} // namespace plumb
