#include "core/files/atomic_file.h"

#include "core/files/file_replacement.h"
#include "core/files/file_system.h"
#include "core/files/permissions.h"
#include "core/files/text_file.h"

#include <fmt/format.h>

#include <fstream>
#include <random>
#include <utility>

namespace plumb {
namespace {

namespace fs = std::filesystem;

constexpr const char* kDraftName = "draft";
constexpr std::chrono::milliseconds kNoWait{0};

/// Returns true if the name is the target's, followed by a dot, eight hexadecimal digits and ".part".
bool isDraftFolderName(std::string_view name, const std::string& target) {
    constexpr size_t kDigits = 8;
    if (!name.starts_with(target + '.'))
        return false;
    name.remove_prefix(target.size() + 1);
    return name.find_first_not_of("0123456789abcdef") == kDigits && name.substr(kDigits) == ".part";
}

/// Empties a folder without following links. MinGW's remove_all would list the wrong folder for a long path.
void removeContents(const fs::path& folder) {
    std::error_code error;
    for (const fs::path& entry : listFolder(folder)) {
        if (fs::is_directory(fs::symlink_status(entry, error)))
            removeContents(entry);
        fs::remove(entry, error);
    }
}

} // namespace

AtomicFile::AtomicFile(fs::path target, fs::path permissionSource)
    : m_target(std::move(target)), m_permissionSource(std::move(permissionSource)) {
    if (const std::string why = whyInvalidFileName(m_target); !why.empty())
        throw WriteError(ErrorCode::InvalidPath, pathToUtf8(m_target), why);
    removeLeftovers(m_target);
    // Until a new folder is locked, another writer of this target can take it for a leftover.
    constexpr int kAttempts = 5;
    for (int attempt = 0; attempt < kAttempts; ++attempt) {
        const fs::path folder = fs::path(m_target) += fmt::format(".{:08x}.part", std::random_device{}());
        if (!createPrivateFolder(folder, m_permissionSource))
            continue;
        m_path = folder / kDraftName;
        if (m_lock.emplace(m_path, kNoWait).state() == WriteLock::State::Held)
            return;
        std::error_code error;
        fs::remove(folder, error);
    }
    fail();
}

AtomicFile::~AtomicFile() {
    removeContents(m_path.parent_path());
    m_lock.reset();
    std::error_code error;
    fs::remove(m_path.parent_path(), error);
}

void AtomicFile::write(const fs::path& file, std::string_view text) const {
    std::ofstream stream(file, std::ios::binary);
    stream.write(text.data(), static_cast<std::streamsize>(text.size()));
    stream.close();
    if (!stream)
        fail();
}

void AtomicFile::flush() const {
    std::vector<fs::path> paths = listFolder(m_path);
    paths.push_back(m_path);
    for (const fs::path& path : paths) {
        if (!flushToDisk(path))
            fail();
        checkInterrupt();
    }
}

void AtomicFile::keepPermissions(const fs::path& draft, const fs::path& replaced) const {
    std::error_code error;
    if (fs::is_regular_file(replaced, error))
        copyPermissions(replaced, draft);
    else if (fs::is_regular_file(m_permissionSource, error))
        copyPermissions(m_permissionSource, draft);
}

void AtomicFile::commit() const {
    // A device or a pipe must not be replaced by a file.
    std::error_code error;
    if (fs::is_other(m_target, error))
        fail();
    flush();
    checkReplaceable(m_target);
    keepPermissions(m_path, m_target);
    if (!renameOver(m_path, m_target)) {
        // Windows keeps a folder's name while a scanner reads any file in it, though the files can move.
        if (!fs::is_directory(m_path, error) || !fs::create_directory(m_target, error))
            fail();
        moveFilesTo(m_target);
    }
    flushToDisk(absolutePath(m_target).parent_path());
}

void AtomicFile::commitInto(const fs::path& folder) const {
    flush();
    moveFilesTo(folder);
}

void AtomicFile::moveFilesTo(const fs::path& folder) const {
    const std::vector<fs::path> files = listFolder(m_path);
    if (files.empty())
        fail();
    // Every file is checked before any is moved, or the folder could hold parts of two sets.
    for (const fs::path& file : files) {
        checkReplaceable(folder / file.filename());
        keepPermissions(file, folder / file.filename());
    }
    for (const fs::path& file : files)
        if (!renameOver(file, folder / file.filename()))
            fail();
    flushToDisk(folder);
}

void AtomicFile::checkInterrupt() const {
    if (isInterruptPending())
        fail();
}

void AtomicFile::fail() const {
    throw WriteError(ErrorCode::WriteFailed, pathToUtf8(m_target),
                     "the file cannot be written. Check that its folder exists, is writable and has room." +
                         longPathAdvice(m_target));
}

void AtomicFile::removeLeftovers(const fs::path& target) {
    const std::string name = nativeBytes(target.filename());
    std::error_code error;
    for (const fs::path& entry : listFolder(absolutePath(target).parent_path())) {
        if (!isDraftFolderName(nativeBytes(entry.filename()), name))
            continue;
        if (fs::is_directory(fs::symlink_status(entry, error))) {
            const WriteLock lock(entry / kDraftName, kNoWait);
            if (lock.state() != WriteLock::State::Held)
                continue;
            removeContents(entry);
        }
        fs::remove(entry, error);
    }
}

} // namespace plumb
