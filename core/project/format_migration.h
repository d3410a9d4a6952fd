// Upgrades the tables of older project files.
#pragma once

#include "core/project/tables.h"

namespace plumb {

/// Converts tables from version `format` to the current one. Older tables are sealed again, after any broken
/// seals are noted in `alterations`. Throws std::runtime_error if the tables or columns do not fit `format`.
void migrateTables(StoredTables& tables, int format);

} // namespace plumb
