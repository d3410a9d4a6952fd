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

/// The decoded contents of a file of at most `limitMb` megabytes.
std::string readTextFile(const std::filesystem::path& path, int limitMb);

/// Writes the whole file or, on failure, leaves what was there.
void writeTextFile(const std::filesystem::path& path, std::string_view text);

/// A file or folder beside its final place, which is removed unless it is put there.
class Draft {
public:
    explicit Draft(const std::filesystem::path& target);
    ~Draft();
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    const std::filesystem::path& path() const { return m_path; }
    /// These throw InputError, placed at the target.
    void putInPlace() const;
    [[noreturn]] void fail() const;

private:
    std::filesystem::path m_target;
    std::filesystem::path m_path;
};

} // namespace plumb
