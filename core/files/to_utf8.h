// Converts text to UTF-8 with the operating system's converters.
#pragma once

#include <optional>
#include <string>

namespace plumb {

/// Converts the complete characters of `bytes`, and leaves there a character that is cut off, unless `last`.
/// Returns nullopt if they are invalid in the encoding, which is UTF-8, UTF-16LE, UTF-16BE or WINDOWS-1252.
std::optional<std::string> convertToUtf8(std::string& bytes, const char* encoding, bool last);

} // namespace plumb
