#include "core/files/disk.h"

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>
#include <random>
#include <thread>

#ifdef _WIN32
#include <windows.h>
#else
#include <cerrno>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

namespace plumb {
namespace {

using Entries = std::vector<std::filesystem::path>;

/// In the system's own order, unless the folder cannot be read.
std::optional<Entries> entriesOf(const std::filesystem::path& folder);

} // namespace

WriteLock::WriteLock(const std::filesystem::path& guarded, std::chrono::milliseconds patience)
    : m_path(guarded) {
    m_path += ".writing";
    const auto deadline = std::chrono::steady_clock::now() + patience;
    m_state = attempt();
    while (m_state == State::Busy && !isInterruptPending() && std::chrono::steady_clock::now() < deadline) {
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
        m_state = attempt();
    }
}

WriteLock::~WriteLock() {
    if (m_state == State::Held)
        release();
}

std::filesystem::path normalPath(const std::filesystem::path& path) {
#ifdef _WIN32
    const std::filesystem::path whole = absolutePath(path);
#else
    const std::filesystem::path whole = absolutePath(path).lexically_normal();
#endif
    return whole.has_filename() ? whole : whole.parent_path();
}

std::vector<std::filesystem::path> listFolder(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> paths = entriesOf(folder).value_or(Entries());
    std::ranges::sort(paths);
    return paths;
}

bool canListFolder(const std::filesystem::path& folder) {
    return entriesOf(folder).has_value();
}

bool isOutOfReach(const std::filesystem::path& path) {
    std::error_code error;
    return !std::filesystem::exists(path, error) && error == std::errc::permission_denied;
}

bool isMissing(const std::filesystem::path& path) {
    std::error_code error;
    return !std::filesystem::exists(path, error) && !isOutOfReach(path);
}

#ifdef _WIN32

namespace {

/// Repeats a call for two seconds while it fails in one of the passing ways. Returns its last error.
DWORD retryOnSharingViolation(std::initializer_list<DWORD> passing, const std::function<bool()>& call) {
    constexpr int kAttempts = 20;
    for (int attempt = 1; !call(); ++attempt) {
        const DWORD error = GetLastError();
        if (attempt == kAttempts || std::ranges::count(passing, error) == 0)
            return error;
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
    }
    return ERROR_SUCCESS;
}

struct Opened {
    std::unique_ptr<void, decltype(&CloseHandle)> file{nullptr, CloseHandle};
    DWORD error = ERROR_SUCCESS;
};

Opened openWithRetries(const std::filesystem::path& path, DWORD access, DWORD sharing) {
    Opened opened;
    opened.error = retryOnSharingViolation({ERROR_SHARING_VIOLATION}, [&] {
        const HANDLE file = CreateFileW(path.c_str(), access, sharing, nullptr, OPEN_EXISTING, 0, nullptr);
        if (file == INVALID_HANDLE_VALUE)
            return false;
        opened.file.reset(file);
        return true;
    });
    return opened;
}

std::optional<Entries> entriesOf(const std::filesystem::path& folder) {
    if (folder.empty())
        return std::nullopt;
    WIN32_FIND_DATAW found{};
    const HANDLE search = FindFirstFileW((folder / "*").c_str(), &found);
    // The root of a drive has no dots, so nothing at all is found in an empty one.
    if (search == INVALID_HANDLE_VALUE)
        return GetLastError() == ERROR_FILE_NOT_FOUND ? std::optional(Entries()) : std::nullopt;
    const std::unique_ptr<void, decltype(&FindClose)> closing(search, FindClose);
    Entries paths;
    for (bool more = true; more; more = FindNextFileW(search, &found) != 0)
        if (const std::wstring_view name = found.cFileName; name != L"." && name != L"..")
            paths.push_back(folder / name);
    if (GetLastError() != ERROR_NO_MORE_FILES)
        return std::nullopt;
    return paths;
}

} // namespace

std::filesystem::path absolutePath(const std::filesystem::path& path) {
    std::wstring whole(UNICODE_STRING_MAX_CHARS, L'\0');
    const DWORD length =
        GetFullPathNameW(path.c_str(), static_cast<DWORD>(whole.size()), whole.data(), nullptr);
    return length > 0 && length < whole.size() ? std::filesystem::path(whole.substr(0, length)) : path;
}

std::string adviceOnLength(const std::filesystem::path& path) {
    // An export's draft is a folder with a longer name, whose files may repeat that name.
    const size_t toSpare = 45 + path.stem().native().size();
    const size_t length = absolutePath(path).native().size();
    return length + toSpare < MAX_PATH ? ""
                                       : " Windows may also refuse a path of " + std::to_string(length) +
                                             " characters: try a shorter one.";
}

std::string whyNotAName(const std::filesystem::path& path) {
    // After a colon, the bytes would go to a hidden stream of another file.
    if (path.filename().native().find_first_of(LR"(<>:"|?*)") != std::wstring::npos)
        return R"(Windows allows none of < > : " | ? * in a name. Choose another name.)";
    if (absolutePath(path).native().starts_with(LR"(\\.\)"))
        return "Windows keeps this name for a device. Choose another name.";
    return {};
}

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
    const Opened opened =
        openWithRetries(path, GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE);
    // Some file systems have no flush.
    return opened.file && (FlushFileBuffers(opened.file.get()) != 0 ||
                           GetLastError() == ERROR_INVALID_FUNCTION || GetLastError() == ERROR_NOT_SUPPORTED);
}

WriteLock::State WriteLock::attempt() {
    const auto take = [this] {
        return CreateFileW(m_path.c_str(), GENERIC_WRITE, 0, nullptr, OPEN_ALWAYS, FILE_FLAG_DELETE_ON_CLOSE,
                           nullptr);
    };
    HANDLE file = take();
    // Access is also denied for the moment in which the last holder's file is being deleted.
    if (file == INVALID_HANDLE_VALUE && GetLastError() == ERROR_ACCESS_DENIED) {
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
        file = take();
    }
    if (file == INVALID_HANDLE_VALUE)
        return GetLastError() == ERROR_SHARING_VIOLATION ? State::Busy : State::Unwritable;
    m_handle = reinterpret_cast<std::intptr_t>(file);
    return State::Held;
}

void WriteLock::release() const {
    CloseHandle(reinterpret_cast<HANDLE>(m_handle));
}

#else

namespace {

std::optional<Entries> entriesOf(const std::filesystem::path& folder) {
    Entries paths;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error))
        paths.push_back(entry->path());
    if (error)
        return std::nullopt;
    return paths;
}

} // namespace

std::filesystem::path absolutePath(const std::filesystem::path& path) {
    std::error_code error;
    return std::filesystem::absolute(path, error);
}

std::string adviceOnLength(const std::filesystem::path& /*path*/) {
    return {};
}

std::string whyNotAName(const std::filesystem::path& /*path*/) {
    return {};
}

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
    // Some file systems have no flush.
    const bool flushed = fsync(file) == 0 || errno == EINVAL || errno == ENOTSUP;
    close(file);
    return flushed;
}

WriteLock::State WriteLock::attempt() {
    // NFS locks only a file that is open for writing, but another user's lock file may allow only reading.
    int file = open(m_path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
    if (file < 0 && errno == EACCES)
        file = open(m_path.c_str(), O_RDONLY | O_CLOEXEC | O_NOFOLLOW);
    if (file < 0)
        return State::Unwritable;
    // A share without locks is still written to.
    const bool taken = flock(file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    // The holder before may have removed the file since it was opened here.
    struct stat opened {};
    struct stat named {};
    if (taken || fstat(file, &opened) != 0 || stat(m_path.c_str(), &named) != 0 ||
        opened.st_ino != named.st_ino) {
        close(file);
        return State::Busy;
    }
    m_handle = file;
    return State::Held;
}

void WriteLock::release() const {
    unlink(m_path.c_str());
    close(static_cast<int>(m_handle));
}

#endif

} // namespace plumb
