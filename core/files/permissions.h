// Reads and copies file permissions, including the owners and access lists that QFile does not copy.
#pragma once

#include <filesystem>

namespace plumb {

/// Returns true if a file or folder exists and is marked read-only, even for an administrator, or if on Linux
/// this user may not write to it.
bool isReadOnly(const std::filesystem::path& path);

/// Creates a folder in which no file is more readable than `permissionSource`, a file that need not exist.
/// Returns true on success.
bool createPrivateFolder(const std::filesystem::path& folder, const std::filesystem::path& permissionSource);

/// Copies who may read and write a file: its mode, access list, group and, where this user may, its owner.
/// If the group cannot be kept, the new group gains no access by that.
void copyPermissions(const std::filesystem::path& from, const std::filesystem::path& to);

} // namespace plumb
