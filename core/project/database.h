#pragma once

#include "core/project/tables.h"

#include <filesystem>

namespace plumb {

// The only code that meets SQLite. All of it throws InputError, or std::runtime_error for a damaged file.

struct StoredFile {
    int format = 0;
    StoredTables tables;
    /// What Plumbline did not put there, such as "the trigger tidy". None of it is read or run.
    std::vector<std::string> foreign;
};

enum class ReadScope {
    Whole,
    /// The table `project` alone, and only when no other program is writing.
    BeforeReplacing,
};

/// Never changes a file that is not a project, or is of a newer format.
StoredFile readFile(const std::filesystem::path& path, ReadScope reading);

/// Moves into the file whatever another program has committed to its write-ahead log, so that the file alone
/// holds the whole project.
void mergeWriteAheadLog(const std::filesystem::path& path);

/// Writes a new file beside the path, and then gives it the path's name in one step. The caller holds the
/// lock.
void replaceFile(const std::filesystem::path& path, const StoredTables& tables);

/// Refuses a file that is not a project that this version can read.
void checkHeader(const std::filesystem::path& path);

} // namespace plumb
