#pragma once

#include "core/project/tables.h"

namespace plumb {

/// "PLMB".
inline constexpr std::int64_t kApplicationId = 0x504C4D42;
inline constexpr int kFormatVersion = 4;

/// The SQL that makes the present format's tables.
std::string schemaSql();
/// The same tables, without rows.
const StoredTables& emptyTables();

} // namespace plumb
