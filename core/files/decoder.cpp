#include "core/files/decoder.h"

#include "core/files/to_utf8.h"

#include <utility>

namespace plumb {
namespace {

// Without a byte-order mark, UTF-16 still shows by the zero half of its first character.
const char* encodingOf(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[0] != 0 && bytes[1] == 0))
        return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF") || (bytes.size() > 1 && bytes[0] == 0 && bytes[1] != 0))
        return "UTF-16BE";
    return "UTF-8";
}

bool isPlainAscii(std::string_view bytes) {
    unsigned char odd = 0;
    for (const char byte : bytes)
        odd |= static_cast<unsigned char>(byte | (byte - 1));
    return odd < 0x80;
}

} // namespace

void Decoder::decode(std::string& piece, bool last) {
    const bool first = !m_begun;
    m_begun = true;
    if (first)
        m_encoding = encodingOf(piece);
    const bool wide = std::string_view(m_encoding).starts_with("UTF-16");
    if (wide || !m_keptBack.empty() || !isPlainAscii(piece)) {
        m_keptBack += piece;
        auto text = convertToUtf8(m_keptBack, m_encoding, last);
        if (!text && !wide) {
            m_encoding = "WINDOWS-1252";
            text = convertToUtf8(m_keptBack, m_encoding, last);
        }
        if (!text || text->find('\0') != std::string::npos)
            throw InputError(ErrorCode::UnsupportedFormat, m_place,
                             "this is not a text file. Save it as plain text (CSV or TOML) in UTF-8.");
        piece = *std::move(text);
    }
    constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
    size_t marks = 0;
    while (first && std::string_view(piece).substr(marks).starts_with(byteOrderMark))
        marks += byteOrderMark.size();
    piece.erase(0, marks);
    if (last && piece.ends_with('\x1A')) // The end-of-file mark of old DOS tools.
        piece.pop_back();
}

void Decoder::noteCodePage(Notices& notices) const {
    if (std::string_view(m_encoding).starts_with("WINDOWS"))
        notices.push_back(
            m_place +
            " is not in UTF-8, and was read as Windows-1252. If its words look wrong, save it as UTF-8.");
}

std::string decodeText(std::string bytes, const std::string& place, Notices* notices) {
    Decoder decoder(place);
    decoder.decode(bytes, true);
    if (notices != nullptr)
        decoder.noteCodePage(*notices);
    return bytes;
}

} // namespace plumb
