#include "core/files/input_files.h"

#include "core/files/file_system.h"
#include "core/files/text_file.h"
#include "core/text/valid_text.h"

#include <algorithm>
#include <atomic>
#include <functional>
#include <map>
#include <mutex>
#include <set>

namespace plumb {
namespace {

namespace fs = std::filesystem;

struct InputRecord {
    std::mutex mutex;
    std::set<fs::path> paths;
    /// Maps each path, as messages show it, to its file name. A path sorts before any prefix of it.
    std::map<std::string, std::string, std::greater<>> names;
    std::atomic<int> suspensions{0};
};

InputRecord& inputRecord() {
    static InputRecord record;
    return record;
}

} // namespace

void recordInput(const fs::path& path) {
    InputRecord& record = inputRecord();
    if (record.suspensions > 0)
        return;
    std::vector<fs::path> paths = listFolder(path);
    std::error_code error;
    std::erase_if(paths, [&](const fs::path& entry) { return fs::is_directory(entry, error); });
    paths.push_back(path);
    const std::scoped_lock lock(record.mutex);
    for (const fs::path& each : paths) {
        record.paths.insert(absolutePath(each));
        if (each.has_parent_path() && each.has_filename() && !fs::is_directory(each, error))
            record.names.emplace(pathToUtf8(each), pathToUtf8(each.filename()));
    }
}

void checkNotAnInput(const fs::path& output) {
    InputRecord& record = inputRecord();
    const std::scoped_lock lock(record.mutex);
    std::error_code error;
    for (const fs::path& input : record.paths)
        if (fs::equivalent(input, output, error))
            throw InputError(
                ErrorCode::WouldOverwrite, pathToUtf8(output),
                "this is one of your inputs, and was left as it is. Choose another name for the output.");
}

std::string stripInputFolders(std::string_view text) {
    InputRecord& record = inputRecord();
    const std::scoped_lock lock(record.mutex);
    const std::string valid = validUtf8(text);
    std::string shortened;
    for (std::string_view rest = valid; !rest.empty();) {
        const auto input = std::ranges::find_if(
            record.names, [rest](const auto& entry) { return rest.starts_with(entry.first); });
        const bool found = input != record.names.end();
        shortened += found ? std::string_view(input->second) : rest.substr(0, 1);
        rest.remove_prefix(found ? input->first.size() : 1);
    }
    return shortened;
}

ScopedUnrecordedReads::ScopedUnrecordedReads() {
    ++inputRecord().suspensions;
}

ScopedUnrecordedReads::~ScopedUnrecordedReads() {
    --inputRecord().suspensions;
}

} // namespace plumb
