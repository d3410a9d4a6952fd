#pragma once

#include <SQLiteCpp/Database.h>

#include <filesystem>
#include <optional>
#include <span>

namespace plumb {

// In both, `steps` holds the SQL from each format to the next.

/// A copy in memory in the present format, or nothing if the file is in it already. The file stays as it is.
std::optional<SQLite::Database> migratedCopy(SQLite::Database& file, std::span<const char* const> steps);

/// Brings the file itself up, after copying it to "NAME.format-N.plumb". Call it first in a write
/// transaction, so that a failure undoes every step.
void migrateInPlace(SQLite::Database& file, const std::filesystem::path& path,
                    std::span<const char* const> steps);

} // namespace plumb
