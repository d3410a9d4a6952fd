#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>

namespace plumb {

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

    std::filesystem::path m_path;
    std::intptr_t m_handle = 0;
    State m_state = State::Busy;
};

} // namespace plumb
