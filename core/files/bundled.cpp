#include "core/files/bundled.h"

#include <algorithm>

namespace plumb {

std::optional<std::string_view> bundledText(std::string_view path) {
    for (const BundledFile& file : bundledFiles())
        if (file.path == path)
            return file.text;
    return std::nullopt;
}

std::vector<std::string> bundledNames(std::string_view folder) {
    const std::string prefix = std::string(folder) + '/';
    std::vector<std::string> names;
    for (const BundledFile& file : bundledFiles())
        if (file.path.starts_with(prefix))
            names.emplace_back(file.path.substr(prefix.size(), file.path.rfind('.') - prefix.size()));
    std::ranges::sort(names);
    return names;
}

} // namespace plumb
