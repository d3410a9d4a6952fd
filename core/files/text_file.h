#pragma once

#include "core/text/input_error.h"

#include <filesystem>
#include <string>
#include <string_view>

namespace plumb {

inline constexpr int kSettingsFileLimitMb = 1;
inline constexpr int kTableFileLimitMb = 100;

/// Paths cross the program as UTF-8, whatever the system's own encoding.
std::filesystem::path pathFromUtf8(std::string_view text);
/// Returns valid text for a message or a name. Linux allows other bytes in a path, and those are replaced.
std::string pathToUtf8(const std::filesystem::path& path);
/// Returns the path exactly, for a library or another program to open.
std::string nativeBytes(const std::filesystem::path& path);

/// The decoded contents of a file of at most `limitMb` megabytes.
std::string readTextFile(const std::filesystem::path& path, int limitMb, Notices* notices = nullptr);

/// The disk would not take a file. Nothing was wrong with what was to go in it.
class WriteError : public InputError {
public:
    using InputError::InputError;
};

/// The format number in the header of a project file. 0 for anything else.
int projectFormatOf(const std::filesystem::path& path);
/// Throws InputError if an export of this name would replace a project, or pass for one.
void refuseProjectName(const std::filesystem::path& path);
/// Throws InputError unless its name can be a file's, and its folder exists and can be written.
void checkPlaceToWrite(const std::filesystem::path& path);
/// Throws WriteError if the file is read-only, or if another program keeps Windows from replacing it.
void checkReplaceable(const std::filesystem::path& file);

/// Writes the whole file or, on failure, leaves what was there. It never replaces a project.
void writeTextFile(const std::filesystem::path& path, std::string_view text);

} // namespace plumb
