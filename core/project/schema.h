#pragma once

#include <SQLiteCpp/SQLiteCpp.h>

#include <cstdint>

namespace plumb {

/// "PLMB".
inline constexpr std::int64_t kApplicationId = 0x504C4D42;
inline constexpr std::int64_t kFormatVersion = 1;

void createSchema(SQLite::Database& database);
/// All but the imported scenarios, which never change and are slow to write again.
void clearTables(SQLite::Database& database);
void dropUnusedImports(SQLite::Database& database);

} // namespace plumb
