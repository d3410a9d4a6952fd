// Detects the encoding of a text file and converts the text to UTF-8.
#pragma once

#include "core/text/input_error.h"

namespace plumb {

/// Turns UTF-8, UTF-16 or Windows-1252 into UTF-8 without a byte-order mark, a piece at a time.
class Decoder {
public:
    explicit Decoder(std::string place) : m_place(std::move(place)) {}

    /// Converts the next piece in place, holding back a split character. Throws InputError if it is not text.
    void decode(std::string& piece, bool last);
    /// Adds a notice if the text was not Unicode, since its code page is then a guess.
    void noteCodePage(Notices& notices) const;

private:
    std::string m_place;
    bool m_begun = false;
    const char* m_encoding = "UTF-8";
    std::string m_keptBack;
};

/// Decodes a whole text as Decoder does. `place` names it in errors and notices.
std::string decodeText(std::string bytes, const std::string& place, Notices* notices = nullptr);

} // namespace plumb
