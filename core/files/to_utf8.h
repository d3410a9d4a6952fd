// Converts text to UTF-8 with the operating system's converters.
#pragma once

#include <optional>
#include <string>

namespace plumb {

/// Converts and removes the complete characters of `bytes`. `encoding` is UTF-8, UTF-16LE, UTF-16BE or
/// WINDOWS-1252. Returns nullopt if the bytes are invalid, or if `last` is true and they end mid-character.
std::optional<std::string> convertToUtf8(std::string& bytes, const char* encoding, bool last);

} // namespace plumb
