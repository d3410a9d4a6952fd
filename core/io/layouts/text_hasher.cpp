#include "core/io/layouts/text_hasher.h"

#include <algorithm>

namespace plumb {

void TextHasher::add(std::string_view bytes) {
    if (bytes.empty())
        return;
    std::string text = m_decoder.decode(std::string(bytes));
    // This is the end-of-file mark of old DOS tools.
    if (text.ends_with('\x1A'))
        text.pop_back();
    addLines(text);
}

void TextHasher::addLines(std::string_view text) {
    // Two searches for one byte each are many times quicker than one search for either.
    size_t feed = text.find('\n');
    size_t carriageReturn = text.find('\r');
    for (size_t start = 0; start < text.size();) {
        if (feed < start)
            feed = text.find('\n', start);
        if (carriageReturn < start)
            carriageReturn = text.find('\r', start);
        const size_t end = std::min({feed, carriageReturn, text.size()});
        m_hasher.add(text.substr(start, end - start));
        m_lineIsOpen = m_lineIsOpen || end > start;
        if (end < text.size() && m_lineIsOpen) {
            m_hasher.add("\n");
            m_lineIsOpen = false;
        }
        start = end + 1;
    }
}

std::string TextHasher::finish() {
    addLines("\n");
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
