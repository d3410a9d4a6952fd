// Keeps data that would not fit in memory in a private temporary file.
#pragma once

#include <functional>
#include <memory>
#include <string>

namespace plumb {

/// Returns stored bytes. Any thread may call it, and it throws InputError if they cannot be read.
using StoredBytes = std::function<std::shared_ptr<const std::string>()>;

StoredBytes bytesInMemory(std::string bytes);

/// The first 32 MB stay in memory. The file is deleted once the spool and all that it returned are destroyed.
class SpoolFile {
public:
    SpoolFile();

    /// Any thread may call this. Throws WriteError if the temporary folder has no room.
    StoredBytes append(std::string bytes) const;

private:
    struct State;
    std::shared_ptr<State> m_state;
};

} // namespace plumb
