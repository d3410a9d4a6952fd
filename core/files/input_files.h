#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace plumb {

// The program keeps one record of the user's files that it has read. Every reader adds to it by opening a
// file, so no command has to list its own inputs. All of this is safe on any thread.

/// Records a file, or a folder and every file in it.
void recordInput(const std::filesystem::path& path);

/// Throws InputError if the path is a recorded input under any name, such as through a link.
void refuseInput(const std::filesystem::path& output);

/// Returns the text with the path of each recorded file shortened to the file's name, and as valid UTF-8. A
/// notice passes through this before it is stored, because a project is shared with other people.
std::string withoutInputFolders(std::string_view text);

/// While one of these exists nothing is recorded, so that an output can be examined before it is replaced.
class UnrecordedReads {
public:
    UnrecordedReads();
    ~UnrecordedReads();
    UnrecordedReads(const UnrecordedReads&) = delete;
    UnrecordedReads& operator=(const UnrecordedReads&) = delete;
};

} // namespace plumb
