#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace plumb {

inline constexpr int kSettingsFileLimitMb = 1;
inline constexpr int kTableFileLimitMb = 100;

/// Paths cross the program as UTF-8, whatever the system's own encoding.
std::filesystem::path pathFromUtf8(std::string_view text);
std::string pathToUtf8(const std::filesystem::path& path);

/// UTF-8 from UTF-8, UTF-16 or Windows-1252, without a byte-order mark. Refuses what is not text.
std::string decodeText(std::string_view bytes, const std::string& place);

/// The decoded contents of a file of at most `limitMb` megabytes.
std::string readTextFile(const std::filesystem::path& path, int limitMb);

/// Writes the whole file or, on failure, leaves what was there.
void writeTextFile(const std::filesystem::path& path, std::string_view text);

} // namespace plumb
