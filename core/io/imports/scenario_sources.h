// Finds the files that an import may read, and their manifests.
#pragma once

#include "core/io/imports/naic_release.h"
#include "core/io/layouts/manifest.h"
#include "core/io/tables/table_files.h"

namespace plumb {

/// The scenario files at a path: one file, the sheets of a workbook, or the files of a folder or a zip.
struct ScenarioFileList {
    struct File : TableFile {
        /// The series id, if the file has the Academy layout's name for one series.
        std::optional<std::string> series;
        /// True if the file has the name of the workbook's file of all tenors.
        bool allTenors = false;
    };

    /// An empty `sheet` selects every visible sheet. Throws InputError for no table or a damaged manifest.
    ScenarioFileList(const std::filesystem::path& path, const std::string& sheet);
    explicit ScenarioFileList(const TableFile& only) : place(only.name), files{{only}} {}

    std::string place;
    Notices notices;
    /// The files that could be tables, and the names of the other files.
    std::vector<File> files;
    std::vector<std::string> others;
    /// The Plumbline manifests found with the files. Any of them may be left over from other files.
    std::vector<Manifest> manifests;
    /// If the files are named as one of the NAIC's releases, `files` holds only its main file.
    std::optional<NaicRelease> release;
};

/// Appends the SHA-256 of the zip or workbook that holds the table, unless there is none
/// or it is already listed.
void addContainerChecksum(const TableFile& table, std::vector<std::string>& checksums, const Job& job);
/// Returns the source's SHA-256, two spaces and `name`.
std::string checksumLine(const ByteSource& source, const std::string& name, const Job& job);

/// Lists the visible sheets with a number in their first 40 rows, or nothing if the file is not a workbook.
std::vector<std::string> listNumericSheets(const std::filesystem::path& path);

} // namespace plumb
