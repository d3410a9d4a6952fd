// Wraps the system calls with which AtomicFile replaces a file. On Windows, each waits up to two seconds for
// a program that has the file open briefly, such as a virus scanner.
#pragma once

#include <filesystem>
#include <string>

namespace plumb {

/// Returns an error message if Windows would refuse to replace the file because it is open elsewhere, or "".
std::string whyNotReplaceable(const std::filesystem::path& path);

/// Renames a file or folder, replacing any file called `to`, and returns true on success. On Windows the file
/// keeps the encryption and the access list of the file that it replaces.
bool renameOver(const std::filesystem::path& from, const std::filesystem::path& to);

/// Waits until a file's contents, or a folder's entries, are on the disk. Returns true on success.
bool flushToDisk(const std::filesystem::path& path);

} // namespace plumb
