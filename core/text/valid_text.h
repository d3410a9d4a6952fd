// Turns arbitrary bytes into valid UTF-8 or XML text.
#pragma once

#include <string>
#include <string_view>

namespace plumb {

/// Returns the bytes with each invalid UTF-8 sequence replaced by U+FFFD, the replacement character.
std::string validUtf8(std::string_view bytes);

/// Returns validUtf8(bytes) with U+FFFD also for characters that XML forbids. Tabs and line breaks stay.
std::string validXmlText(std::string_view bytes);

} // namespace plumb
