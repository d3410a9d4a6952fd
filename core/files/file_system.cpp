#include "core/files/file_system.h"

#include <algorithm>
#include <memory>
#include <optional>

#ifdef _WIN32
#include <windows.h>
#endif

namespace plumb {

namespace fs = std::filesystem;

#ifdef _WIN32

namespace {

/// Returns nullopt if the folder cannot be read. QDir would not tell that from an empty folder.
std::optional<std::vector<fs::path>> tryListFolder(const fs::path& folder) {
    if (folder.empty())
        return std::nullopt;
    WIN32_FIND_DATAW found{};
    const HANDLE search = FindFirstFileW((folder / "*").c_str(), &found);
    // The root of a drive has no "." or ".." entry, so nothing at all is found in an empty one.
    if (search == INVALID_HANDLE_VALUE)
        return GetLastError() == ERROR_FILE_NOT_FOUND ? std::optional(std::vector<fs::path>()) : std::nullopt;
    const std::unique_ptr<void, decltype(&FindClose)> closing(search, FindClose);
    std::vector<fs::path> paths;
    for (bool more = true; more; more = FindNextFileW(search, &found) != 0)
        if (const std::wstring_view name = found.cFileName; name != L"." && name != L"..")
            paths.push_back(folder / name);
    if (GetLastError() != ERROR_NO_MORE_FILES)
        return std::nullopt;
    return paths;
}

} // namespace

fs::path absolutePath(const fs::path& path) {
    std::wstring absolute(UNICODE_STRING_MAX_CHARS, L'\0');
    const DWORD length =
        GetFullPathNameW(path.c_str(), static_cast<DWORD>(absolute.size()), absolute.data(), nullptr);
    return length > 0 && length < absolute.size() ? fs::path(absolute.substr(0, length)) : path;
}

std::string longPathAdvice(const fs::path& path) {
    // An export's draft is a folder with a longer name, whose files may repeat that name.
    const size_t draftMargin = 45 + path.stem().native().size();
    const size_t length = absolutePath(path).native().size();
    return length + draftMargin < MAX_PATH ? ""
                                           : " Windows may also refuse a path of " + std::to_string(length) +
                                                 " characters: try a shorter one.";
}

std::string whyInvalidFileName(const fs::path& path) {
    // A name with a colon would write to an alternate data stream of another file.
    if (path.filename().native().find_first_of(LR"(<>:"|?*)") != std::wstring::npos)
        return R"(Windows allows none of < > : " | ? * in a name. Choose another name.)";
    if (absolutePath(path).native().starts_with(LR"(\\.\)"))
        return "Windows keeps this name for a device. Choose another name.";
    return {};
}

#else

namespace {

std::optional<std::vector<fs::path>> tryListFolder(const fs::path& folder) {
    std::vector<fs::path> paths;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error))
        paths.push_back(entry->path());
    return error ? std::nullopt : std::optional(std::move(paths));
}

} // namespace

fs::path absolutePath(const fs::path& path) {
    std::error_code error;
    return fs::absolute(path, error);
}

std::string longPathAdvice(const fs::path& /*path*/) {
    return {};
}

std::string whyInvalidFileName(const fs::path& /*path*/) {
    return {};
}

#endif

fs::path normalizedPath(const fs::path& path) {
#ifdef _WIN32
    const fs::path absolute = absolutePath(path);
#else
    const fs::path absolute = absolutePath(path).lexically_normal();
#endif
    return absolute.has_filename() ? absolute : absolute.parent_path();
}

std::vector<fs::path> listFolder(const fs::path& folder) {
    std::vector<fs::path> paths = tryListFolder(folder).value_or(std::vector<fs::path>());
    std::ranges::sort(paths);
    return paths;
}

bool canListFolder(const fs::path& folder) {
    return tryListFolder(folder).has_value();
}

bool isPermissionDenied(const fs::path& path) {
    std::error_code error;
    return !fs::exists(path, error) && error == std::errc::permission_denied;
}

bool isMissing(const fs::path& path) {
    std::error_code error;
    return !fs::exists(path, error) && !isPermissionDenied(path);
}

} // namespace plumb
