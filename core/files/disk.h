#pragma once

#include "core/files/interrupts.h"

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace plumb {

/// Unlike MinGW's std::filesystem, these keep the two slashes that begin a path on a network share.
std::filesystem::path absolutePath(const std::filesystem::path& path);
/// Absolute, without dots for folders, and without a slash at its end.
std::filesystem::path normalPath(const std::filesystem::path& path);

/// The paths of what a folder holds, in order. None if it cannot be read. MinGW's directory_iterator lists
/// the working folder in place of one with a long path.
std::vector<std::filesystem::path> listFolder(const std::filesystem::path& folder);
bool canListFolder(const std::filesystem::path& folder);

/// Whether a folder on the way is closed to this user, who then cannot tell what is there.
bool isOutOfReach(const std::filesystem::path& path);
/// False of a path that is out of reach.
bool isMissing(const std::filesystem::path& path);

/// A sentence for the end of a message, where the path is long enough for Windows to have refused it.
std::string adviceOnLength(const std::filesystem::path& path);

/// Empty unless Windows would take the last part of the path for something other than a file's name.
std::string whyNotAName(const std::filesystem::path& path);

/// Empty unless Windows would refuse to replace or rename the file. It waits out programs that only glance at
/// one, such as virus scanners.
std::string whyNotReplaceable(const std::filesystem::path& path);

/// Renames a file or folder, and replaces any file of that name. On Windows the file keeps the encryption and
/// the access list of the one that it replaces, and a virus scanner that holds either is waited for.
bool renameOver(const std::filesystem::path& from, const std::filesystem::path& to);

/// Waits until a file's bytes, or a folder's names, are on the disk. False if they cannot be put there.
bool flushToDisk(const std::filesystem::path& path);

/// Keeps other writers of a file away, by a lock file beside it. It ends with the program, however that ends.
class WriteLock {
public:
    enum class State { Held, Busy, Unwritable };

    WriteLock(const std::filesystem::path& guarded, std::chrono::milliseconds patience);
    ~WriteLock();
    WriteLock(const WriteLock&) = delete;
    WriteLock& operator=(const WriteLock&) = delete;

    State state() const { return m_state; }

private:
    State attempt();
    void release() const;

    InterruptDeferral m_deferral;
    std::filesystem::path m_path;
    std::intptr_t m_handle = 0;
    State m_state = State::Busy;
};

} // namespace plumb
