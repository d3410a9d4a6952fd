// The tables and columns of the current project format.
#pragma once

#include "core/project/tables.h"

namespace plumb {

/// The SQLite application id of a project file, which is "PLMB" in ASCII.
inline constexpr std::int64_t kApplicationId = 0x504C4D42;
inline constexpr int kFormatVersion = 4;

/// Returns the SQL that marks an empty database as a project and creates its tables.
std::string schemaSql();
/// Returns every table of the current format, with its columns but no rows.
const StoredTables& emptyTables();

} // namespace plumb
