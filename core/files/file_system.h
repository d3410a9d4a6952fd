// Examines paths and lists folders. Use these functions in place of their std::filesystem equivalents, which
// in MinGW mishandle network shares and long paths.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace plumb {

/// Returns the absolute path, keeping a network share's two slashes. Only Windows collapses "." and "..".
std::filesystem::path absolutePath(const std::filesystem::path& path);
/// Returns the absolute path without "." or ".." components or a trailing slash. Links are not resolved.
std::filesystem::path normalizedPath(const std::filesystem::path& path);

/// Returns the sorted paths of a folder's entries, or none if it cannot be read. Given a long path, MinGW's
/// directory_iterator would list the working folder instead.
std::vector<std::filesystem::path> listFolder(const std::filesystem::path& folder);
bool canListFolder(const std::filesystem::path& folder);

/// Returns true if this user may not open one of the path's parent folders, and so cannot tell if it exists.
bool isPermissionDenied(const std::filesystem::path& path);
/// Returns true if the path cannot be found, unless the reason is that permission is denied.
bool isMissing(const std::filesystem::path& path);

/// Returns a sentence to append to an error message if Windows may have refused the path as too long, or "".
std::string longPathAdvice(const std::filesystem::path& path);

/// Returns an error message for a reserved character or device name on Windows, and otherwise "".
std::string whyInvalidFileName(const std::filesystem::path& path);

} // namespace plumb
