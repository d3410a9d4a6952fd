#pragma once

#include <filesystem>

namespace plumb {

/// Whether a file or folder exists and is marked as not to be changed, or this user may not change it. The
/// mark counts for an administrator too.
bool isReadOnly(const std::filesystem::path& path);

/// Creates a folder in which no file is more readable than the file `model`, which need not exist. Returns
/// whether it could.
bool createPrivateFolder(const std::filesystem::path& folder, const std::filesystem::path& model);

/// Copies who may read and write a file: its mode, access list, group and, where this user may, its owner.
/// If the group cannot be kept, the new group gains no access by that.
void copyPermissions(const std::filesystem::path& from, const std::filesystem::path& to);

} // namespace plumb
