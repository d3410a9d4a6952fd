#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>

namespace plumb {

/// Bytes to be read once, from a file, a member of a zip or memory.
struct ByteSource {
    /// For messages.
    std::string place;
    /// 0 if it is not known.
    std::uint64_t size = 0;
    /// Fills as much of the buffer as it can, and returns how much. Throws InputError.
    std::function<size_t(char* buffer, size_t capacity)> read;
};

/// Throws InputError.
ByteSource openFile(const std::filesystem::path& path);
/// The bytes must outlive the source.
ByteSource bytesIn(std::string_view bytes, std::string place);
/// Throws InputError past the limit, at once where the size is known.
std::string readAll(const ByteSource& source, int limitMb);

} // namespace plumb
