#include "core/project/migration.h"

#include "core/text/text_file.h"

#include <SQLiteCpp/Backup.h>
#include <fmt/format.h>

namespace plumb {
namespace {

size_t formatOf(SQLite::Database& database) {
    return database.execAndGet("PRAGMA user_version").getUInt();
}

void applySteps(SQLite::Database& database, std::span<const char* const> steps) {
    for (const char* step : steps.subspan(formatOf(database) - 1))
        database.exec(step);
    database.exec(fmt::format("PRAGMA user_version = {}", steps.size() + 1));
}

} // namespace

std::optional<SQLite::Database> migratedCopy(SQLite::Database& file, std::span<const char* const> steps) {
    if (formatOf(file) > steps.size())
        return std::nullopt;
    SQLite::Database copy(":memory:", SQLite::OPEN_READWRITE);
    SQLite::Backup(copy, file).executeStep();
    applySteps(copy, steps);
    return copy;
}

void migrateInPlace(SQLite::Database& file, const std::filesystem::path& path,
                    std::span<const char* const> steps) {
    if (formatOf(file) > steps.size())
        return;
    const Draft backup(
        std::filesystem::path(path).replace_extension(fmt::format(".format-{}.plumb", formatOf(file))));
    {
        // Through SQLite, since closing any other handle on the file would drop its locks.
        SQLite::Database source(pathToUtf8(std::filesystem::absolute(path)));
        source.backup(pathToUtf8(std::filesystem::absolute(backup.path())).c_str(), SQLite::Database::Save);
    }
    backup.putInPlace();
    applySteps(file, steps);
}

} // namespace plumb
