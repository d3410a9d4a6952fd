// Computes the SHA-256 of a stream of bytes, which an auditor can check with the system's own tools.
#pragma once

#include <memory>
#include <string>

namespace plumb {

/// Uses OpenSSL or, on Windows, the system's library. Qt's own is several times as slow, because it does not
/// use the processor's SHA instructions.
class Sha256 {
public:
    Sha256();

    void add(std::string_view bytes);
    /// Returns the hash as 64 hexadecimal digits. Nothing may be added afterward.
    std::string finish();

private:
    std::shared_ptr<void> m_state;
};

} // namespace plumb
