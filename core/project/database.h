// Reads and writes project files and their companion files. No other code calls SQLite.
#pragma once

#include "core/project/tables.h"
#include "core/scenarios/stored_paths.h"

#include <filesystem>

namespace plumb {

// Every function here throws InputError, or std::runtime_error if the file is damaged.

struct StoredFile {
    int format = 0;
    StoredTables tables;
    /// Describes each schema object that Plumbline did not create, such as "the trigger tidy". Such objects
    /// are never read or run.
    std::vector<std::string> foreignObjects;
};

enum class ReadScope {
    Whole,
    /// Reads only the table `project`, and fails if another program keeps writing to the file for 3 seconds.
    BeforeReplacing,
};

/// Reads the tables without migrating them. Refuses, and never changes, a file that is not a project or is in
/// a newer format.
StoredFile readProjectFile(const std::filesystem::path& path, ReadScope scope);

/// Moves into the file whatever another program has committed to its write-ahead log, so that the file alone
/// holds the whole project.
void mergeWriteAheadLog(const std::filesystem::path& path);

/// Writes the tables to a temporary file, deletes the old file's SQLite journals, and atomically renames the
/// new file to `path`. Unless no other program uses that path, the caller must hold the project's write lock.
void replaceProjectFile(const std::filesystem::path& path, const StoredTables& tables);

/// Throws InputError unless the file is a project in a format that this version can read.
void checkProjectHeader(const std::filesystem::path& path);

/// The compressed blocks of each series of one import, by the series' id.
using BlocksBySeries = std::map<std::string, std::vector<PackedBlock>>;

/// Writes a companion file atomically. A new one gets the permissions of the file `project`, if that exists.
void writeCompanionFile(const std::filesystem::path& path, const BlocksBySeries& blocks,
                        const std::filesystem::path& project);
/// Lists the blocks of a companion file, which stays open until they have all been destroyed.
BlocksBySeries readCompanionFile(const std::filesystem::path& path);

} // namespace plumb
