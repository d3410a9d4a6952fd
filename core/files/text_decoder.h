// Converts the bytes of a text file to UTF-8.
#pragma once

#include "core/text/input_error.h"

#include <memory>

namespace plumb {

/// U+FFFD stands in decoded text for each byte that could not be decoded.
inline constexpr std::string_view kReplacementCharacter = "\xEF\xBF\xBD";
inline constexpr const char* kSaveAsUtf8 = "Save it in UTF-8, which Excel calls CSV UTF-8.";

/// Decodes UTF-8, UTF-16 or UTF-32 with Qt, a piece at a time.
class TextDecoder {
public:
    explicit TextDecoder(std::string place) : m_place(std::move(place)) {}

    /// Returns the text of the next bytes. Throws InputError if they are binary data.
    std::string decode(std::string bytes);
    /// Works like `decode`, but appends to `text` and may alter `bytes`.
    void decodeInto(std::string& text, std::string& bytes);
    /// Adds a notice if any character could not be decoded.
    void noteUndecoded(Notices& notices) const;

private:
    struct Converters;
    std::string m_place;
    std::shared_ptr<Converters> m_converters;
};

} // namespace plumb
