// Gives access to the files of `data/`, which are embedded in the program at build time.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace plumb {

struct BundledFile {
    /// The path is relative to `data/`, with forward slashes.
    std::string_view path;
    std::string_view text;
};

std::span<const BundledFile> bundledFiles();
/// Returns the contents of the bundled file at a path relative to `data/`, or nullopt if there is none.
std::optional<std::string_view> bundledText(std::string_view path);

/// Returns the sorted names, without extensions, of the bundled files in a folder of `data/`.
std::vector<std::string> bundledNames(std::string_view folder);

} // namespace plumb
