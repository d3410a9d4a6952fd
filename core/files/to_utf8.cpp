#include "core/files/to_utf8.h"

#include <cerrno>
#include <cstdint>
#include <string_view>

#ifdef _WIN32
#include <windows.h>
#else
#include <iconv.h>
#endif

namespace plumb {

#ifdef _WIN32

namespace {

/// The length without a last character that the next piece will complete.
size_t wholeUtf8(std::string_view bytes) {
    for (size_t back = 1; back <= 3 && back <= bytes.size(); ++back) {
        const auto byte = static_cast<unsigned char>(bytes[bytes.size() - back]);
        const size_t length = byte > 0xF4 ? 1 : byte >= 0xF0 ? 4 : byte >= 0xE0 ? 3 : byte >= 0xC2 ? 2 : 1;
        if ((byte & 0xC0U) != 0x80)
            return bytes.size() - (length > back ? back : 0);
    }
    return bytes.size();
}

std::wstring wholeUtf16(std::string_view bytes, bool bigEndian) {
    std::wstring wide;
    for (size_t at = 0; at + 1 < bytes.size(); at += 2)
        wide += MAKEWORD(bytes[at + (bigEndian ? 1 : 0)], bytes[at + (bigEndian ? 0 : 1)]);
    if (!wide.empty() && IS_HIGH_SURROGATE(wide.back()))
        wide.pop_back();
    return wide;
}

std::wstring widened(std::string_view bytes, UINT codePage) {
    const auto size = static_cast<int>(bytes.size());
    std::wstring wide(bytes.size(), L'\0');
    wide.resize(static_cast<size_t>(
        MultiByteToWideChar(codePage, MB_ERR_INVALID_CHARS, bytes.data(), size, wide.data(), size)));
    return wide;
}

} // namespace

std::optional<std::string> convertToUtf8(std::string& bytes, const char* encoding, bool last) {
    const std::string_view name = encoding;
    constexpr UINT western = 1252;
    // Windows gives a meaning to these five, which the code page leaves out.
    constexpr const char* unassigned = "\x81\x8D\x8F\x90\x9D";
    size_t whole = bytes.size();
    std::wstring wide;
    if (name.starts_with("UTF-16")) {
        wide = wholeUtf16(bytes, name.ends_with("BE"));
        whole = 2 * wide.size();
    } else if (name == "UTF-8") {
        whole = wholeUtf8(bytes);
        wide = widened(std::string_view(bytes).substr(0, whole), CP_UTF8);
    } else if (bytes.find_first_of(unassigned) == std::string::npos) {
        wide = widened(bytes, western);
    }
    std::string text(wide.size() * 3, '\0');
    text.resize(static_cast<size_t>(WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide.data(),
                                                        static_cast<int>(wide.size()), text.data(),
                                                        static_cast<int>(text.size()), nullptr, nullptr)));
    if ((whole > 0 && text.empty()) || (last && whole < bytes.size()))
        return std::nullopt;
    bytes.erase(0, whole);
    return text;
}

#else

std::optional<std::string> convertToUtf8(std::string& bytes, const char* encoding, bool last) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        return std::nullopt;
    std::string text(bytes.size() * 3, '\0');
    char* in = bytes.data();
    char* out = text.data();
    size_t inLeft = bytes.size();
    size_t outLeft = text.size();
    iconv(converter, &in, &inLeft, &out, &outLeft);
    const bool cutShort = errno == EINVAL;
    iconv_close(converter);
    if (inLeft > 0 && (last || !cutShort))
        return std::nullopt;
    bytes.erase(0, bytes.size() - inLeft);
    text.resize(text.size() - outLeft);
    return text;
}

#endif

} // namespace plumb
