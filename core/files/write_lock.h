// Makes the programs that write one file take turns.
#pragma once

#include "core/files/interrupts.h"

#include <chrono>
#include <cstdint>
#include <filesystem>

namespace plumb {

/// An exclusive lock on the file "NAME.writing", which the system releases however the process ends. It
/// defers Ctrl-C while it exists. On a Linux file system without locks, it reports Held but excludes nobody.
///
/// QLockFile would not do: it cannot name a path that is not UTF-8, and it judges a leftover lock by the
/// process ID in the file, so one left empty by a kill, or by another computer, blocks until it times out.
class WriteLock {
public:
    /// Busy means that another writer holds the lock, and Unwritable that the lock file cannot be created.
    enum class State { Held, Busy, Unwritable };

    /// Waits for the lock until the timeout or Ctrl-C. The caller must then check state().
    WriteLock(const std::filesystem::path& guarded, std::chrono::milliseconds timeout);
    ~WriteLock();
    WriteLock(const WriteLock&) = delete;
    WriteLock& operator=(const WriteLock&) = delete;

    State state() const { return m_state; }

private:
    State tryLock();
    void unlock() const;

    InterruptDeferral m_deferral;
    std::filesystem::path m_path;
    std::intptr_t m_handle = 0;
    State m_state = State::Busy;
};

} // namespace plumb
