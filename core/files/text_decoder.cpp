#include "core/files/text_decoder.h"

#include <QtCore/QString>
#include <QtCore/QStringConverter>

namespace plumb {

struct TextDecoder::Converters {
    QStringDecoder decoder;
    QStringEncoder encoder{QStringConverter::Utf8};
    char lastByte = 0;
};

std::string TextDecoder::decode(std::string bytes) {
    std::string text;
    decodeInto(text, bytes);
    return text;
}

void TextDecoder::decodeInto(std::string& text, std::string& bytes) {
    if (!m_converters) {
        const auto firstCharacter = static_cast<unsigned char>(bytes[bytes.starts_with('\0') ? 1 : 0]);
        m_converters = std::make_shared<Converters>(Converters{QStringDecoder(
            QStringConverter::encodingForData(bytes, firstCharacter).value_or(QStringConverter::Utf8))});
    }
    // Excel's plain CSV has the byte A0, a no-break space, in and around numbers. It must not spoil them.
    for (size_t at = bytes.find('\xA0'); at != std::string::npos; at = bytes.find('\xA0', at + 1))
        if (m_converters->decoder.name() == std::string_view("UTF-8") &&
            ((at > 0 ? bytes[at - 1] : m_converters->lastByte) & 0x80) == 0)
            bytes[at] = ' ';
    m_converters->lastByte = bytes.empty() ? '\0' : bytes.back();
    text.reserve(text.size() + bytes.size());
    // Small pieces stay in the processor's cache between the two conversions.
    constexpr size_t kPieceBytes = 32768;
    for (size_t at = 0; at < bytes.size(); at += kPieceBytes) {
        const QByteArray piece = m_converters->encoder(
            QString(m_converters->decoder(std::string_view(bytes).substr(at, kPieceBytes))));
        if (piece.contains('\0'))
            throw InputError(ErrorCode::UnsupportedFormat, m_place,
                             std::string("this is not a text file. ") + kSaveAsUtf8);
        text.append(piece.constData(), static_cast<size_t>(piece.size()));
    }
}

void TextDecoder::noteUndecoded(Notices& notices) const {
    if (m_converters && m_converters->decoder.hasError())
        notices.push_back(m_place + " has characters that cannot be decoded, so a name may look wrong. " +
                          kSaveAsUtf8);
}

} // namespace plumb
