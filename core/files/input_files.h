// Keeps one thread-safe record of the user's files that the program has read, so that no output replaces
// one. Every reader adds to it by opening a file, so no command has to list its own inputs.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace plumb {

/// Records a file, or a folder and the files directly in it.
void recordInput(const std::filesystem::path& path);

/// Throws InputError if the path is a recorded input under any name, such as through a link.
void checkNotAnInput(const std::filesystem::path& output);

/// Returns the text as valid UTF-8, with the path of each recorded file shortened to the file's name. Call
/// this on a notice before storing it, because a project is shared with other people.
std::string stripInputFolders(std::string_view text);

/// Suspends recording on all threads while it exists, so that an output can be read before it is replaced.
class ScopedUnrecordedReads {
public:
    ScopedUnrecordedReads();
    ~ScopedUnrecordedReads();
    ScopedUnrecordedReads(const ScopedUnrecordedReads&) = delete;
    ScopedUnrecordedReads& operator=(const ScopedUnrecordedReads&) = delete;
};

} // namespace plumb
