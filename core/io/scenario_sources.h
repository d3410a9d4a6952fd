#pragma once

#include "core/io/manifest.h"
#include "core/text/byte_source.h"

namespace plumb {

/// The scenario files at a path: one file, or those of a folder or a zip.
struct ScenarioSources {
    struct File {
        std::string name;
        std::uint64_t size;
        std::function<ByteSource()> open;
    };

    /// Throws InputError unless it finds files of the Academy layout, or else exactly one table.
    explicit ScenarioSources(const std::filesystem::path& path);

    std::vector<File> files;
    bool academy = false;
    std::optional<Manifest> manifest;
    Notices notices;
};

} // namespace plumb
