#pragma once

#include <optional>
#include <string>

namespace plumb {

/// Converts as much as is whole, and leaves the rest in `bytes`. Empty if they are not in that encoding,
/// which is UTF-8, UTF-16LE, UTF-16BE or WINDOWS-1252.
std::optional<std::string> convertToUtf8(std::string& bytes, const char* encoding, bool last);

} // namespace plumb
