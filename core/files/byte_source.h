// Reads bytes once, in order, from a file, a member of a zip archive or memory.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>

namespace plumb {

struct ByteSource {
    /// Error messages call the source by this name.
    std::string place;
    /// The size is in bytes, or 0 if it is unknown.
    std::uint64_t size = 0;
    /// Fills as much of the buffer as it can, and returns the number of bytes read. Throws InputError.
    std::function<size_t(char* buffer, size_t capacity)> read;
    /// True if the bytes are a worksheet, converted to tab-delimited text.
    bool isWorksheet = false;
};

/// Opens a file for reading and records it as an input. Throws InputError if it cannot be opened.
ByteSource openFile(const std::filesystem::path& path);
ByteSource openBytes(std::string bytes, std::string place, bool isWorksheet = false);
/// Returns a source that shows `observe` each piece that it reads, on the thread that reads it.
ByteSource observed(ByteSource source, std::function<void(std::string_view)> observe);
/// Returns a source that reads the next few megabytes on another thread while the caller uses the last.
ByteSource readAhead(ByteSource source);
/// Reads to the end. Throws InputError if the source is larger than `limitMb` megabytes.
std::string readAll(const ByteSource& source, int limitMb);

} // namespace plumb
