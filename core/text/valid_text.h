#pragma once

#include <string>
#include <string_view>

namespace plumb {

/// Returns the bytes with U+FFFD, the replacement character, in place of whatever is not UTF-8.
std::string validUtf8(std::string_view bytes);

/// Does the same, and also replaces the characters that XML cannot hold. Tabs and line breaks stay.
std::string validXmlText(std::string_view bytes);

} // namespace plumb
