#pragma once

#include "core/io/layouts/manifest.h"
#include "core/io/tables/table_files.h"

namespace plumb {

/// The scenario files at a path: one file, the sheets of a workbook, or the files of a folder or a zip.
struct ScenarioFileList {
    struct File : TableFile {
        /// The series, if it is a file of the Academy layout that holds one.
        std::optional<std::string> series;
        /// Whether it has the name of the workbook's file of all the tenors.
        bool allTenors = false;
    };

    /// Throws InputError unless it finds a table.
    ScenarioFileList(const std::filesystem::path& path, const std::string& sheet);

    /// Those that could be tables, and the names of the others.
    std::vector<File> files;
    std::vector<std::string> others;
    /// Plumbline's manifests that lie with the files. Any of them may be left from other files.
    std::vector<Manifest> manifests;
};

} // namespace plumb
