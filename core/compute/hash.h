// The 128-bit XXH3 hash, as 32 hexadecimal digits. It detects changes but is no defense against forgery.
#pragma once

#include <memory>
#include <string>

namespace plumb {

std::string hashOf(std::string_view bytes);

/// Computes the same hash as `hashOf` from bytes that arrive in pieces. Copies share one state.
class Hasher {
public:
    Hasher();

    void add(std::string_view bytes);
    std::string result() const;

private:
    std::shared_ptr<void> m_state;
};

} // namespace plumb
