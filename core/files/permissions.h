// Reads and copies file permissions, including the owners and access lists that QFile does not copy.
#pragma once

#include <filesystem>

namespace plumb {

/// Returns true if the path exists and is marked read-only or, on Linux, this user may not write to it. The
/// mark counts even for an administrator. On Windows, a folder is never read-only.
bool isReadOnly(const std::filesystem::path& path);

/// Creates a folder, and returns true on success. On Linux only its owner may open it. On Windows it takes
/// the access list and encryption of the file `permissionSource`, or inherits them if there is no such file.
bool createPrivateFolder(const std::filesystem::path& folder, const std::filesystem::path& permissionSource);

/// Copies a file's access list and, on Linux, its mode and, where allowed, its owner and group. If the group
/// cannot be copied, the new group gets no more access than other users. Failures are ignored.
void copyPermissions(const std::filesystem::path& from, const std::filesystem::path& to);

} // namespace plumb
