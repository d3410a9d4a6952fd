#pragma once

#include "core/text/input_error.h"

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
std::string readTextFile(const std::filesystem::path& path, int limitMb, Notices* notices = nullptr);

/// The disk would not take a file. Nothing was wrong with what was to go in it.
class WriteError : public InputError {
public:
    using InputError::InputError;
};

/// The format number in the header of a project file. 0 for anything else.
int projectFormatOf(const std::filesystem::path& path);
/// Throws InputError if an export of this name would replace a project, or pass for one.
void refuseProjectName(const std::filesystem::path& path);
/// Throws InputError unless its name can be a file's, and its folder exists.
void checkPlaceToWrite(const std::filesystem::path& path);

/// Writes the whole file or, on failure, leaves what was there. It never replaces a project.
void writeTextFile(const std::filesystem::path& path, std::string_view text);

/// A file or folder beside its final place, which is removed unless it is put there.
class DraftFile {
public:
    explicit DraftFile(const std::filesystem::path& target);
    ~DraftFile();
    DraftFile(const DraftFile&) = delete;
    DraftFile& operator=(const DraftFile&) = delete;

    const std::filesystem::path& path() const { return m_path; }
    /// These throw WriteError, placed at the target. `file` is the draft, or in it.
    void write(const std::filesystem::path& file, std::string_view text) const;
    /// The bytes are on the disk before the name is.
    void putInPlace() const;
    /// Moves the files of a draft folder into another.
    void putFilesIn(const std::filesystem::path& folder) const;
    [[noreturn]] void fail() const;

    /// Removes the drafts of this file that killed programs left. No other may be writing it.
    static void removeLeftovers(const std::filesystem::path& target);

private:
    void flush() const;
    void moveFilesTo(const std::filesystem::path& folder) const;

    std::filesystem::path m_target;
    std::filesystem::path m_path;
};

} // namespace plumb
