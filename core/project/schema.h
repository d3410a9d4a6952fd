#pragma once

#include <SQLiteCpp/SQLiteCpp.h>

#include <array>
#include <cstdint>

namespace plumb {

/// "PLMB".
inline constexpr std::int64_t kApplicationId = 0x504C4D42;
/// The SQL that takes a file from each format to the next, from format 1 on.
inline constexpr std::array kMigrations{R"(
  ALTER TABLE requests ADD COLUMN complete INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE criteria ADD COLUMN conditions_years INTEGER;
  ALTER TABLE criteria ADD COLUMN conditions_start TEXT;
  ALTER TABLE criteria ADD COLUMN conditions_settings TEXT NOT NULL DEFAULT '';
  ALTER TABLE criteria ADD COLUMN conditions_words TEXT NOT NULL DEFAULT '';
  CREATE TABLE realism AS SELECT * FROM criteria WHERE FALSE)"};
inline constexpr std::int64_t kFormatVersion = 1 + kMigrations.size();

void createSchema(SQLite::Database& database);
/// All but the imported scenarios, which never change and are slow to write again.
void clearTables(SQLite::Database& database);
void dropUnusedImports(SQLite::Database& database);

} // namespace plumb
