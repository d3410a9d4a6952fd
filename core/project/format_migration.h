// Upgrades the tables of older project files.
#pragma once

#include "core/project/tables.h"

namespace plumb {

/// Converts tables from the version `format` to the current format, and seals them again if they were older.
/// Throws std::runtime_error if they do not have the tables and columns of that version.
void migrateTables(StoredTables& tables, int format);

} // namespace plumb
