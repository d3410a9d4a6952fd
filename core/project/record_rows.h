#pragma once

#include "core/project/project.h"
#include "core/project/request_rows.h"

namespace plumb {

/// Returns the run's id.
std::int64_t insertPastRun(SQLite::Database& database, const PastRun& run);

/// The project's history, decisions and choice.
void insertRecord(SQLite::Database& database, const Project& project);
void readRecord(SQLite::Database& database, Project& project, AlreadyRead& read);

} // namespace plumb
