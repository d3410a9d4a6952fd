#include "core/io/layouts/text_hasher.h"

#include <algorithm>

namespace plumb {

void TextHasher::add(std::string_view bytes) {
    std::string text = bytes.empty() ? "" : m_decoder.decode(std::string(bytes));
    // The byte 1A is the end-of-file mark of old DOS tools.
    std::ranges::replace_if(
        text, [](char byte) { return byte == '\r' || byte == '\x1A'; }, '\n');
    for (size_t start = 0, end = 0; start < text.size(); start = end + 1) {
        end = std::min(text.find('\n', start), text.size());
        if (end > start || m_lineIsOpen)
            m_hasher.add(std::string_view(text).substr(start, end + 1 - start));
        m_lineIsOpen = end == text.size();
    }
}

std::string TextHasher::finish() {
    m_hasher.add(m_lineIsOpen ? "\n" : "");
    return m_hasher.result();
}

std::string hashText(const ByteSource& source) {
    TextHasher hasher(source.place);
    std::string buffer(size_t{1} << 16U, '\0');
    while (const size_t count = source.read(buffer.data(), buffer.size()))
        hasher.add({buffer.data(), count});
    return hasher.finish();
}

} // namespace plumb
