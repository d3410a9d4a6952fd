// Reads and writes whole text files, converts paths to and from UTF-8, and checks output paths.
#pragma once

#include "core/text/input_error.h"

#include <filesystem>

namespace plumb {

inline constexpr int kSettingsFileLimitMb = 1;
inline constexpr int kTableFileLimitMb = 100;

/// Converts a path from UTF-8, the form in which the program passes paths as strings on every system.
std::filesystem::path pathFromUtf8(std::string_view text);
/// Returns the path for display. Invalid UTF-8 is replaced, so use `nativeBytes` to open the file.
std::string pathToUtf8(const std::filesystem::path& path);
/// Returns the exact bytes of the path (UTF-8 on Windows), for a library or another program to open.
std::string nativeBytes(const std::filesystem::path& path);

/// Returns a file's text as UTF-8. Throws InputError if it is unreadable, not text, or over the limit.
std::string readTextFile(const std::filesystem::path& path, int limitMb, Notices* notices = nullptr);

/// Reports that a file could not be written, although nothing was wrong with its contents.
class WriteError : public InputError {
public:
    using InputError::InputError;
};

/// Returns the format version in the header of a project file, or 0 if the path is not a project.
int readProjectFormatVersion(const std::filesystem::path& path);
/// Throws InputError if the file is a project, or if its name ends in .plumb.
void checkNotAProject(const std::filesystem::path& path);
/// Throws InputError unless the name is valid and its folder (or the path itself, if a folder) is writable.
void checkOutputLocation(const std::filesystem::path& path);
/// Throws WriteError if the file is read-only, or if another program keeps Windows from replacing it.
void checkReplaceable(const std::filesystem::path& file);

/// Writes the file atomically, and never over a project. On failure, throws InputError and changes nothing.
void writeTextFile(const std::filesystem::path& path, std::string_view text);

} // namespace plumb
