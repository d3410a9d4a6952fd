#pragma once

#include <SQLiteCpp/SQLiteCpp.h>

#include <cstdint>

namespace plumb {

/// "PLMB".
inline constexpr std::int64_t kApplicationId = 0x504C4D42;
inline constexpr std::int64_t kFormatVersion = 1;

void createSchema(SQLite::Database& database);
void clearTables(SQLite::Database& database);

} // namespace plumb
