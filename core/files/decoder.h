#pragma once

#include "core/text/input_error.h"

namespace plumb {

/// Turns UTF-8, UTF-16 or Windows-1252 into UTF-8 without a byte-order mark, a piece at a time.
class Decoder {
public:
    explicit Decoder(std::string place) : m_place(std::move(place)) {}

    /// Keeps back a character that the piece cuts in two. Throws InputError for what is not text.
    void decode(std::string& piece, bool last);
    /// Says so if the text was not Unicode, since its code page is then a guess.
    void noteCodePage(Notices& notices) const;

private:
    std::string m_place;
    bool m_begun = false;
    const char* m_encoding = "UTF-8";
    std::string m_keptBack;
};

std::string decodeText(std::string bytes, const std::string& place, Notices* notices = nullptr);

} // namespace plumb
