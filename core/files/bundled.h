#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace plumb {

/// A file of `data/`, embedded at build time.
struct BundledFile {
    std::string_view path;
    std::string_view text;
};

std::span<const BundledFile> bundledFiles();
std::optional<std::string_view> bundledText(std::string_view path);

/// The names of a folder's files, without their endings.
std::vector<std::string> bundledNames(std::string_view folder);

} // namespace plumb
