// Hashes text files, so that an export can be recognized as unchanged.
#pragma once

#include "core/compute/hash.h"
#include "core/files/byte_source.h"
#include "core/files/text_decoder.h"

namespace plumb {

/// Hashes the lines of a text file. The hash does not depend on the encoding, a byte-order mark, the kind of
/// line break or empty lines, all of which an editor or a file transfer may change.
class TextHasher {
public:
    explicit TextHasher(std::string place = {}) : m_decoder(std::move(place)) {}

    /// Adds the next bytes of the file. Throws InputError if they are not text.
    void add(std::string_view bytes);
    /// Ends the last line and returns the hash.
    std::string finish();

private:
    TextDecoder m_decoder;
    Hasher m_hasher;
    bool m_lineIsOpen = false;
};

/// Reads the source to its end, and returns TextHasher's hash. Throws InputError.
std::string hashText(const ByteSource& source);

} // namespace plumb
