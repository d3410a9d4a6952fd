// Writes a file, or a folder of files, either completely or not at all.
#pragma once

#include "core/files/write_lock.h"

#include <optional>
#include <string_view>

namespace plumb {

/// The caller writes a draft in a private folder beside the target, "NAME.1234abcd.part", and commits it. The
/// folder is removed on destruction, also after Ctrl-C; after a kill, the next write to the target removes
/// it. Every failure throws a WriteError that names the target.
///
/// QSaveFile and QTemporaryDir cannot name a path that is not UTF-8. QSaveFile also has no path for SQLite or
/// libzip to write to, ignores a failed flush, and loses the file's owner, group and access list.
class AtomicFile {
public:
    /// The committed file keeps the permissions of the file that it replaces.
    explicit AtomicFile(const std::filesystem::path& target) : AtomicFile(target, target) {}
    /// If the target does not exist yet, it gets the permissions of `permissionSource`, if that exists.
    AtomicFile(std::filesystem::path target, std::filesystem::path permissionSource);
    ~AtomicFile();
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;

    /// Returns the path at which the caller must create the draft, as a file or as a folder of files.
    const std::filesystem::path& path() const { return m_path; }
    /// Writes text to `file`, which must be path() or a file inside it.
    void write(const std::filesystem::path& file, std::string_view text) const;
    /// Flushes the draft to the disk, and then renames it to the target.
    void commit() const;
    /// Flushes the draft's files and moves them one by one into an existing folder, replacing those of the
    /// same names. Throws if the draft is empty. If a move fails, the files already moved stay there.
    void commitInto(const std::filesystem::path& folder) const;
    /// Throws WriteError if Ctrl-C or another request to end the program is pending.
    void checkInterrupt() const;
    /// Throws a WriteError saying that the target cannot be written.
    [[noreturn]] void fail() const;

    /// Removes this target's drafts that killed programs left behind. Drafts still being written are kept.
    static void removeLeftovers(const std::filesystem::path& target);

private:
    void flush() const;
    void moveFilesTo(const std::filesystem::path& folder) const;
    /// Gives `draft` the permissions of `replaced`, or of the permission source if there is no such file.
    void keepPermissions(const std::filesystem::path& draft, const std::filesystem::path& replaced) const;

    InterruptDeferral m_deferral;
    std::filesystem::path m_target;
    std::filesystem::path m_permissionSource;
    std::filesystem::path m_path;
    /// The lock tells other programs that the draft is in use.
    std::optional<WriteLock> m_lock;
};

} // namespace plumb
