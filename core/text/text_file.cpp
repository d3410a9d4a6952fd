#include "core/text/text_file.h"

#include "core/text/input_error.h"

#include <fmt/core.h>
#include <iconv.h>

#include <array>
#include <cstdint>
#include <fstream>
#include <optional>
#include <random>

namespace plumb {
namespace {

std::optional<std::string> convertToUtf8(std::string_view bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        return std::nullopt;
    std::string text(bytes.size() * 3, '\0');
    char* in = const_cast<char*>(bytes.data()); // iconv only reads it.
    char* out = text.data();
    size_t inLeft = bytes.size();
    size_t outLeft = text.size();
    iconv(converter, &in, &inLeft, &out, &outLeft);
    iconv_close(converter);
    if (inLeft > 0)
        return std::nullopt;
    text.resize(text.size() - outLeft);
    return text;
}

// Without a byte-order mark, UTF-16 still shows by the zero half of its first character.
const char* wideEncoding(std::string_view bytes) {
    if (bytes.size() < 2)
        return nullptr;
    if (bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0))
        return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0))
        return "UTF-16BE";
    return nullptr;
}

} // namespace

std::filesystem::path pathFromUtf8(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

std::string pathToUtf8(const std::filesystem::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

std::string decodeText(std::string_view bytes, const std::string& place) {
    const char* const wide = wideEncoding(bytes);
    auto text = convertToUtf8(bytes, wide != nullptr ? wide : "UTF-8");
    if (!text && wide == nullptr)
        text = convertToUtf8(bytes, "WINDOWS-1252");
    if (!text || text->find('\0') != std::string::npos)
        throw InputError(place, "this is not a text file. Save it as plain text (CSV or TOML) in UTF-8.");
    constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
    while (text->starts_with(byteOrderMark))
        text->erase(0, byteOrderMark.size());
    if (text->ends_with('\x1A')) // The end-of-file mark of old DOS tools.
        text->pop_back();
    return *std::move(text);
}

std::string readTextFile(const std::filesystem::path& path, int limitMb) {
    const std::string place = pathToUtf8(path);
    std::error_code error;
    if (!std::filesystem::exists(path, error))
        throw InputError(place, "there is no such file. Check the name and the folder.");
    if (std::filesystem::is_directory(path, error))
        throw InputError(place, "this is a folder. Name a file in it.");
    std::ifstream file(path, std::ios::binary);
    if (!file)
        throw InputError(place, "the file cannot be read. Check its permissions.");

    // Counted while reading, since a pipe has no size to ask for.
    const size_t limit = static_cast<size_t>(limitMb) << 20U;
    std::string bytes;
    std::array<char, 65536> chunk{};
    while (file.read(chunk.data(), chunk.size()).gcount() > 0) {
        bytes.append(chunk.data(), static_cast<size_t>(file.gcount()));
        if (bytes.size() > limit)
            throw InputError(place, fmt::format("the file is over the limit of {} MB for its kind. Check "
                                                "that it is the right file.",
                                                limitMb));
    }
    if (file.bad())
        throw InputError(place, "reading failed part way. Check the disk or the network share.");
    return decodeText(bytes, place);
}

void writeTextFile(const std::filesystem::path& path, std::string_view text) {
    std::filesystem::path partial = path;
    partial += fmt::format(".{:08x}.part", std::random_device{}());
    std::ofstream file(partial, std::ios::binary);
    file.write(text.data(), static_cast<std::streamsize>(text.size()));
    file.close();
    std::error_code error;
    if (file)
        std::filesystem::rename(partial, path, error);
    if (!file || error) {
        std::filesystem::remove(partial, error);
        throw InputError(pathToUtf8(path), "the file cannot be written. Check that its folder exists, is "
                                           "writable and has room.");
    }
}

} // namespace plumb
