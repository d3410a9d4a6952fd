#pragma once

#include <SQLiteCpp/SQLiteCpp.h>

#include <array>
#include <cstdint>

namespace plumb {

/// "PLMB".
inline constexpr std::int64_t kApplicationId = 0x504C4D42;
/// The SQL that takes a file from each format to the next, from format 1 on.
inline constexpr std::array<const char*, 0> kMigrations{};
inline constexpr std::int64_t kFormatVersion = 1 + kMigrations.size();

void createSchema(SQLite::Database& database);
/// All but the imported scenarios, which never change and are slow to write again.
void clearTables(SQLite::Database& database);
void dropUnusedImports(SQLite::Database& database);

} // namespace plumb
