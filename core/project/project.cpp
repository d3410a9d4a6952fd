#include "core/project/project.h"

#include "core/project/migration.h"
#include "core/project/record_rows.h"
#include "core/project/request_rows.h"
#include "core/project/result_rows.h"
#include "core/project/schema.h"
#include "core/text/text_file.h"

#include <fmt/core.h>
#include <sqlite3.h>

#include <algorithm>
#include <fstream>
#include <random>
#include <utility>

namespace plumb {
namespace {

namespace fs = std::filesystem;

// Long enough for another program's save over a slow share.
constexpr int kWaitForWriterMs = 10'000;

std::string uniqueWord() {
    std::random_device random;
    return fmt::format("{:08x}{:08x}", random(), random());
}

bool holdsNothing(const fs::path& path) {
    std::error_code error;
    return !fs::exists(path, error) || (fs::is_regular_file(path, error) && fs::file_size(path, error) == 0);
}

void refuseUnlessOurs(const std::string& place, std::int64_t application, std::int64_t format) {
    if (application != kApplicationId || format < 1)
        throw InputError(place,
                         "this is not a Plumbline project, and was left as it is. Choose a .plumb file or "
                         "a new name.");
    if (format > kFormatVersion)
        throw InputError(
            place, fmt::format("this project is in format {}, from a newer Plumbline; this one reads up "
                               "to format {}. Update Plumbline to open it.",
                               format, kFormatVersion));
}

// Read by hand, because SQLite may write to a file merely to open it.
void checkHeader(const fs::path& path) {
    const std::string place = pathToUtf8(path);
    std::error_code error;
    if (!fs::exists(path, error))
        throw InputError(place, "there is no such file. Check the name and the folder.");
    std::array<char, 100> header{};
    if (fs::is_regular_file(path, error)) {
        std::ifstream file(path, std::ios::binary);
        if (!file)
            throw InputError(place, "the file cannot be read. Check its permissions.");
        file.read(header.data(), header.size());
    }
    const auto bigEndianAt = [&](size_t offset) {
        std::int64_t number = 0;
        for (const char byte : std::span(header).subspan(offset, 4))
            number = number * 256 + static_cast<unsigned char>(byte);
        return number;
    };
    const bool isSqlite = std::string_view(header.data(), header.size()).starts_with("SQLite format 3");
    refuseUnlessOurs(place, isSqlite ? bigEndianAt(68) : 0, bigEndianAt(60));
}

void checkFormat(SQLite::Database& database, const fs::path& path) {
    refuseUnlessOurs(pathToUtf8(path), database.execAndGet("PRAGMA application_id").getInt64(),
                     database.execAndGet("PRAGMA user_version").getInt64());
}

// SQLite reads what is missing of a last page as zeros.
void checkWhole(SQLite::Database& database, const fs::path& path) {
    const std::int64_t bytes =
        database.execAndGet("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size")
            .getInt64();
    if (std::cmp_less(fs::file_size(path), bytes) ||
        database.execAndGet("PRAGMA quick_check(1)").getString() != "ok")
        throw std::runtime_error("its pages do not add up");
}

std::string damaged(std::string detail) {
    if (detail.ends_with('.'))
        detail.pop_back();
    return fmt::format(
        "the project is damaged or cut off ({}), and was left as it is. Restore it from a copy.", detail);
}

std::string explain(const SQLite::Exception& error) {
    switch (error.getErrorCode()) {
    case SQLITE_BUSY:
    case SQLITE_LOCKED:
        return "another program is using the project. Try again in a moment.";
    case SQLITE_READONLY:
    case SQLITE_CANTOPEN:
    case SQLITE_PERM:
        return "the file or its folder cannot be written. Save it somewhere else.";
    case SQLITE_FULL:
    case SQLITE_IOERR:
        return "the disk is full or failing; the file holds what was last saved. Make room, or save "
               "somewhere else.";
    default:
        return damaged(error.what());
    }
}

/// Runs `work` on the open file, and turns whatever goes wrong into a message for the user.
template <class Work>
auto withDatabase(const fs::path& path, int flags, Work work) {
    try {
        // An absolute path cannot be mistaken for ":memory:" or a URI.
        SQLite::Database database(pathToUtf8(fs::absolute(path)), flags, kWaitForWriterMs);
        database.exec("PRAGMA trusted_schema = OFF");
        return work(database);
    } catch (const InputError& error) {
        if (error.place() == pathToUtf8(path))
            throw;
        throw InputError(pathToUtf8(path), damaged(error.what()));
    } catch (const SQLite::Exception& error) {
        throw InputError(pathToUtf8(path), explain(error));
    } catch (const std::exception& error) {
        throw InputError(pathToUtf8(path), damaged(error.what()));
    }
}

/// Runs `work` in one write transaction, on a new project if there is none. Returns the new revision.
std::string write(const fs::path& path, const std::function<void(SQLite::Database&, bool isNew)>& work) {
    checkProjectPath(path);
    std::error_code error;
    const bool existed = fs::exists(path, error);
    try {
        return withDatabase(
            path, SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE, [&](SQLite::Database& database) {
                // Closing the file without a commit rolls it back.
                database.exec("BEGIN IMMEDIATE");
                const bool isNew = database.execAndGet("SELECT count(*) FROM sqlite_schema").getInt() == 0;
                if (isNew)
                    createSchema(database);
                else
                    checkWhole(database, path);
                checkFormat(database, path);
                migrateInPlace(database, path, kMigrations);
                work(database, isNew);
                std::string revision = uniqueWord();
                Insert(database, "project", "REPLACE")("revision", revision);
                database.exec("COMMIT");
                return revision;
            });
    } catch (const InputError&) {
        if (!existed && holdsNothing(path))
            fs::remove(path, error);
        throw;
    }
}

std::string revisionOf(SQLite::Database& database) {
    return database.execAndGet("SELECT value FROM project WHERE key = 'revision'").getString();
}

void insertCandidate(SQLite::Database& database, const Candidate& candidate, bool selected) {
    const std::int64_t request = insertRequest(database, candidate.request);
    std::optional<std::int64_t> run;
    if (candidate.result)
        run =
            insertResult(database, *candidate.result,
                         candidate.upToDate() ? request : insertRequest(database, candidate.result->request));
    Insert(database, "candidates")(nullptr, candidate.name, candidate.colour, selected, request, run,
                                   candidate.key);
}

Project readProject(SQLite::Database& database) {
    Project project{.revision = revisionOf(database)};
    AlreadyRead read;
    for (Select row(database, "candidates"); row.next();) {
        row.integer();
        Candidate& candidate = project.candidates.emplace_back(Candidate{row.text(), row.smallInteger()});
        if (row.flag())
            project.selected = static_cast<int>(project.candidates.size()) - 1;
        candidate.request = readRequest(database, row.integer(), read);
        if (const std::int64_t run = row.integer(); run != 0)
            candidate.result = std::make_shared<const RunResult>(readResult(database, run, read));
        candidate.key = row.text();
    }
    if (project.candidates.empty())
        throw std::runtime_error("it has no candidates");
    readRecord(database, project, read);
    return project;
}

} // namespace

Candidate newCandidate(const std::vector<Candidate>& others, const std::string& name, RunRequest request) {
    Candidate candidate{.name = name, .request = std::move(request), .key = uniqueWord()};
    for (int number = 2; std::ranges::count(others, candidate.name, &Candidate::name) > 0; ++number)
        candidate.name = fmt::format("{} ({})", name, number);
    while (std::ranges::count(others, candidate.colour, &Candidate::colour) > 0)
        ++candidate.colour;
    return candidate;
}

Project openProject(const fs::path& path) {
    checkHeader(path);
    // Writable where it can be, so that a save that was cut short is rolled back.
    return withDatabase(path, SQLite::OPEN_READWRITE, [&](SQLite::Database& database) {
        database.exec("BEGIN");
        checkFormat(database, path);
        checkWhole(database, path);
        std::optional<SQLite::Database> migrated = migratedCopy(database, kMigrations);
        return readProject(migrated ? *migrated : database);
    });
}

std::string saveProject(const fs::path& path, const Project& project, Overwrite overwrite) {
    return write(path, [&](SQLite::Database& database, bool isNew) {
        if (!isNew && overwrite == Overwrite::IfUnchanged && revisionOf(database) != project.revision)
            throw InputError(pathToUtf8(path),
                             "someone else has saved this project since you opened it. Use Save As "
                             "to keep both versions.");
        clearTables(database);
        for (size_t i = 0; i < project.candidates.size(); ++i)
            insertCandidate(database, project.candidates[i], static_cast<int>(i) == project.selected);
        insertRecord(database, project);
        dropUnusedImports(database);
    });
}

void addRun(const fs::path& path, const std::string& name, const RunResult& result) {
    write(path, [&](SQLite::Database& database, bool) {
        std::vector<Candidate> others;
        for (SQLite::Statement row(database, "SELECT name, colour FROM candidates"); row.executeStep();)
            others.push_back({.name = row.getColumn(0).getString(), .colour = row.getColumn(1).getInt()});
        Candidate candidate = newCandidate(others, name, result.request);
        candidate.result = std::make_shared<const RunResult>(result);
        database.exec("UPDATE candidates SET selected = 0");
        insertCandidate(database, candidate, true);
        RunHistory history;
        insertPastRun(database, *noteRun(history, candidate.key, candidate.name, result));
    });
}

bool isReadOnly(const fs::path& path) {
    std::error_code error;
    constexpr fs::perms writing = fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
    return fs::exists(path, error) && (fs::status(path, error).permissions() & writing) == fs::perms::none;
}

void checkProjectPath(const fs::path& path) {
    std::error_code error;
    if (isReadOnly(path))
        throw InputError(pathToUtf8(path),
                         "the file is read-only, and was left as it is. Save under another name.");
    if (!holdsNothing(path))
        checkHeader(path);
    else if (!fs::is_directory(fs::absolute(path, error).parent_path(), error))
        throw InputError(pathToUtf8(path), "its folder does not exist. Create it, or choose another.");
}

} // namespace plumb
