#include "core/files/file_replacement.h"

#ifdef _WIN32
#include "core/files/file_system.h"

#include <windows.h>

#include <algorithm>
#include <functional>
#include <memory>
#include <random>
#else
#include <cerrno>
#include <fcntl.h>
#include <unistd.h>
#endif

namespace plumb {

#ifdef _WIN32

namespace {

/// Repeats a call for up to two seconds while it fails with a transient error. Returns its last error code.
DWORD retryOnSharingViolation(std::initializer_list<DWORD> transient, const std::function<bool()>& call) {
    constexpr int kAttempts = 20;
    for (int attempt = 1; !call(); ++attempt) {
        const DWORD error = GetLastError();
        if (attempt == kAttempts || std::ranges::count(transient, error) == 0)
            return error;
        Sleep(100);
    }
    return ERROR_SUCCESS;
}

struct OpenResult {
    std::unique_ptr<void, decltype(&CloseHandle)> file{nullptr, CloseHandle};
    DWORD error = ERROR_SUCCESS;
};

OpenResult openWithRetries(const std::filesystem::path& path, DWORD access, DWORD sharing) {
    OpenResult opened;
    opened.error = retryOnSharingViolation({ERROR_SHARING_VIOLATION}, [&] {
        const HANDLE file = CreateFileW(path.c_str(), access, sharing, nullptr, OPEN_EXISTING, 0, nullptr);
        if (file == INVALID_HANDLE_VALUE)
            return false;
        opened.file.reset(file);
        return true;
    });
    return opened;
}

} // namespace

std::string whyNotReplaceable(const std::filesystem::path& path) {
    // Even a program that lets others delete its file keeps the name from being taken.
    if (openWithRetries(path, DELETE, 0).error != ERROR_SHARING_VIOLATION)
        return {};
    return "another program, such as Excel or Word, has the file open, and it was left as it is. Close it "
           "there, or choose another name.";
}

bool renameOver(const std::filesystem::path& from, const std::filesystem::path& to) {
    const auto move = [](const std::filesystem::path& file, const std::filesystem::path& name) {
        return retryOnSharingViolation({ERROR_ACCESS_DENIED, ERROR_SHARING_VIOLATION}, [&] {
                   return MoveFileExW(file.c_str(), name.c_str(), 0) != 0;
               }) == ERROR_SUCCESS;
    };
    if (std::error_code error; !std::filesystem::is_regular_file(to, error))
        return move(from, to);
    // ReplaceFileW takes several steps. Unless it is given a name for the old file, a failure can lose that.
    std::filesystem::path old = to;
    old += '.' + std::to_string(std::random_device{}()) + ".old";
    const DWORD error = retryOnSharingViolation(
        {ERROR_ACCESS_DENIED, ERROR_SHARING_VIOLATION, ERROR_UNABLE_TO_REMOVE_REPLACED}, [&] {
            return ReplaceFileW(to.c_str(), from.c_str(), old.c_str(), REPLACEFILE_IGNORE_MERGE_ERRORS,
                                nullptr, nullptr) != 0;
        });
    if (error == ERROR_SUCCESS)
        retryOnSharingViolation({ERROR_SHARING_VIOLATION}, [&] { return DeleteFileW(old.c_str()) != 0; });
    else if (isMissing(to))
        move(old, to);
    return error == ERROR_SUCCESS;
}

bool flushToDisk(const std::filesystem::path& path) {
    // NTFS journals a folder's names itself.
    if (std::error_code error; std::filesystem::is_directory(path, error))
        return true;
    const OpenResult opened =
        openWithRetries(path, GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE);
    // A file system that does not support flushing counts as flushed.
    return opened.file && (FlushFileBuffers(opened.file.get()) != 0 ||
                           GetLastError() == ERROR_INVALID_FUNCTION || GetLastError() == ERROR_NOT_SUPPORTED);
}

#else

std::string whyNotReplaceable(const std::filesystem::path& /*path*/) {
    return {};
}

bool renameOver(const std::filesystem::path& from, const std::filesystem::path& to) {
    std::error_code error;
    std::filesystem::rename(from, to, error);
    return !error;
}

bool flushToDisk(const std::filesystem::path& path) {
    const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    // A file system that does not support flushing counts as flushed.
    const bool flushed = fsync(file) == 0 || errno == EINVAL || errno == ENOTSUP;
    close(file);
    return flushed;
}

#endif

} // namespace plumb
