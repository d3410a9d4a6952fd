#pragma once

#include "core/files/disk.h"

#include <optional>
#include <string_view>

namespace plumb {

/// Writes a file, or a folder of files, whole or not at all. The draft lies in a private folder beside the
/// target, "NAME.1234abcd.part". That folder is removed after a commit, a failure or Ctrl-C. If the program
/// is killed, the next write to the same target removes it.
///
/// Every failure is a WriteError that names the target.
class AtomicFile {
public:
    /// The file keeps the permissions of the one that it replaces.
    explicit AtomicFile(const std::filesystem::path& target) : AtomicFile(target, target) {}
    /// A new file gets the permissions of `model`, if that exists.
    AtomicFile(std::filesystem::path target, std::filesystem::path model);
    ~AtomicFile();
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;

    /// Where the caller creates the draft, as a file or as a folder of files.
    const std::filesystem::path& path() const { return m_path; }
    /// Writes `file`, which is the draft or lies in it.
    void write(const std::filesystem::path& file, std::string_view text) const;
    /// Gives the draft the target's name, once its bytes are on the disk.
    void commit() const;
    /// Moves the files of a draft folder into an existing folder.
    void commitInto(const std::filesystem::path& folder) const;
    /// Throws if the user has asked the program to end.
    void checkInterrupt() const;
    [[noreturn]] void fail() const;

    /// Removes the drafts of this target that killed programs left, and none that is still being written.
    static void removeLeftovers(const std::filesystem::path& target);

private:
    void flush() const;
    void moveFilesTo(const std::filesystem::path& folder) const;
    void keepPermissions(const std::filesystem::path& draft, const std::filesystem::path& replaced) const;

    InterruptDeferral m_deferral;
    std::filesystem::path m_target;
    std::filesystem::path m_model;
    std::filesystem::path m_path;
    /// Tells other programs that the draft is in use.
    std::optional<WriteLock> m_lock;
};

} // namespace plumb
