#include "core/files/text_file.h"

#include "core/files/atomic_file.h"
#include "core/files/byte_source.h"
#include "core/files/file_replacement.h"
#include "core/files/file_system.h"
#include "core/files/permissions.h"
#include "core/files/text_decoder.h"
#include "core/text/valid_text.h"
#include "core/text/words.h"

#include <array>
#include <fstream>

namespace plumb {

namespace fs = std::filesystem;

fs::path pathFromUtf8(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

std::string pathToUtf8(const fs::path& path) {
    return validUtf8(nativeBytes(path));
}

std::string nativeBytes(const fs::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

std::string readTextFile(const fs::path& path, int limitMb, Notices* notices) {
    TextDecoder decoder(pathToUtf8(path));
    std::string text = decoder.decode(readAll(openFile(path), limitMb));
    if (notices != nullptr)
        decoder.noteUndecoded(*notices);
    return text;
}

// The header is read directly, because SQLite may write to a file merely to open it.
int readProjectFormatVersion(const fs::path& path) {
    std::array<char, 100> bytes{};
    if (std::error_code error; fs::is_regular_file(path, error))
        std::ifstream(path, std::ios::binary).read(bytes.data(), bytes.size());
    const std::string_view header(bytes.data(), bytes.size());
    if (!header.starts_with("SQLite format 3") || header.substr(68, 4) != "PLMB")
        return 0;
    std::uint32_t format = 0;
    for (const char byte : header.substr(60, 4))
        format = format * 256 + static_cast<unsigned char>(byte);
    return std::max(0, static_cast<int>(format));
}

void checkNotAProject(const fs::path& path) {
    if (readProjectFormatVersion(path) > 0)
        throw InputError(ErrorCode::WouldOverwrite, pathToUtf8(path),
                         "this is a project, and was left as it is. Choose another name.");
    if (lowerCase(pathToUtf8(path.extension())) == ".plumb")
        throw InputError(ErrorCode::InvalidPath, pathToUtf8(path),
                         "only a project's name ends with .plumb. Choose another ending.");
}

void checkOutputLocation(const fs::path& path) {
    if (const std::string why = whyInvalidFileName(path); !why.empty())
        throw InputError(ErrorCode::InvalidPath, pathToUtf8(path), why);
    const fs::path folder = absolutePath(path).parent_path();
    if (isPermissionDenied(folder))
        throw InputError(ErrorCode::ReadFailed, pathToUtf8(path),
                         "its folder cannot be opened. Check that you may open it, or choose another.");
    std::error_code error;
    if (!fs::is_directory(folder, error))
        throw InputError(ErrorCode::FileNotFound, pathToUtf8(path),
                         "its folder does not exist. Create it, or choose another." + longPathAdvice(path));
    // A folder that exists is written in, so its own permissions are the ones that count.
    if (const bool isFolder = fs::is_directory(path, error); isReadOnly(isFolder ? path : folder))
        throw InputError(ErrorCode::ReadOnly, pathToUtf8(path),
                         std::string(isFolder ? "this" : "its") +
                             " folder cannot be written, because it is read-only. Choose another folder.");
}

void checkReplaceable(const fs::path& file) {
    if (isReadOnly(file))
        throw WriteError(ErrorCode::ReadOnly, pathToUtf8(file),
                         "the file is read-only, and was left as it is. Choose another name.");
    if (const std::string why = whyNotReplaceable(file); !why.empty())
        throw WriteError(ErrorCode::FileInUse, pathToUtf8(file), why);
}

void writeTextFile(const fs::path& path, std::string_view text) {
    checkNotAProject(path);
    const AtomicFile draft(path);
    draft.write(draft.path(), text);
    draft.commit();
}

} // namespace plumb
