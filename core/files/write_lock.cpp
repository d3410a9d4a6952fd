#include "core/files/write_lock.h"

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

WriteLock::WriteLock(const std::filesystem::path& guarded, std::chrono::milliseconds timeout)
    : m_path(guarded) {
    m_path += ".writing";
    const auto deadline = std::chrono::steady_clock::now() + timeout;
    m_state = tryLock();
    while (m_state == State::Busy && !isInterruptPending() && std::chrono::steady_clock::now() < deadline) {
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
        m_state = tryLock();
    }
}

WriteLock::~WriteLock() {
    if (m_state == State::Held)
        unlock();
}

#ifdef _WIN32

WriteLock::State WriteLock::tryLock() {
    const auto openExclusively = [this] {
        return CreateFileW(m_path.c_str(), GENERIC_WRITE, 0, nullptr, OPEN_ALWAYS, FILE_FLAG_DELETE_ON_CLOSE,
                           nullptr);
    };
    HANDLE file = openExclusively();
    // Access is also denied for the moment in which the last holder's file is being deleted.
    if (file == INVALID_HANDLE_VALUE && GetLastError() == ERROR_ACCESS_DENIED) {
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
        file = openExclusively();
    }
    if (file == INVALID_HANDLE_VALUE)
        return GetLastError() == ERROR_SHARING_VIOLATION ? State::Busy : State::Unwritable;
    m_handle = reinterpret_cast<std::intptr_t>(file);
    return State::Held;
}

void WriteLock::unlock() const {
    CloseHandle(reinterpret_cast<HANDLE>(m_handle));
}

#else

WriteLock::State WriteLock::tryLock() {
    // NFS locks only a file that is open for writing, but another user's lock file may allow only reading.
    int file = open(m_path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
    if (file < 0 && errno == EACCES)
        file = open(m_path.c_str(), O_RDONLY | O_CLOEXEC | O_NOFOLLOW);
    if (file < 0)
        return State::Unwritable;
    // Any other error means that the file system has no locks, and the write then goes ahead without one.
    const bool heldElsewhere = flock(file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    // The previous holder may have removed the file since it was opened here.
    struct stat opened {};
    struct stat named {};
    if (heldElsewhere || fstat(file, &opened) != 0 || stat(m_path.c_str(), &named) != 0 ||
        opened.st_ino != named.st_ino) {
        close(file);
        return State::Busy;
    }
    m_handle = file;
    return State::Held;
}

void WriteLock::unlock() const {
    unlink(m_path.c_str());
    close(static_cast<int>(m_handle));
}

#endif

} // namespace plumb
