#pragma once

#include <memory>
#include <string>

namespace plumb {

/// XXH3 of 128 bits, as 32 hexadecimal digits. It tells things apart; it is no defence against forgery.
std::string hashOf(std::string_view bytes);

/// The same, of bytes that come in pieces.
class Hasher {
public:
    Hasher();

    void add(std::string_view bytes);
    std::string result() const;

private:
    std::shared_ptr<void> m_state;
};

} // namespace plumb
