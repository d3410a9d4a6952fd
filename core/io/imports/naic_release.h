// Finds the files of one of the NAIC's monthly releases by their names, and reads its picking file.
#pragma once

#include "core/io/tables/table_files.h"
#include "core/scenarios/scenario_set.h"

namespace plumb {

struct NaicRelease {
    /// The date in the files' names.
    Date date;
    TableFile main;
    /// The exclusion test's 16 scenarios and the picking file, if they were found.
    std::optional<TableFile> exclusion;
    std::optional<TableFile> picking;
    /// The other tables and zips in the folder or zip that was opened, which are not
    /// named as parts of the release.
    std::vector<std::string> otherTables;
    /// Says which of the release's files are not read.
    Notices notices;
};

/// Returns the release that `path` is the folder, zip or main file of, if any. `listed` are the
/// files at that path. Throws InputError if there are main files of several dates, or the main
/// file is in a zip within a zip.
std::optional<NaicRelease> findRelease(const std::filesystem::path& path,
                                       const std::vector<TableFile>& listed);

/// Returns whether this is exactly the name of one of the files of a monthly release.
bool isNameOfRelease(const std::string& fileName);

/// Returns the picking file's values for these scenarios. Throws InputError if the file has neither column,
/// or lists other scenarios.
PickingValues readPickingFile(const TableFile& file, const std::vector<int>& numbers);

/// Returns whether the picking file ranks the scenarios no more like Plumbline's own
/// measure than chance would.
bool isUnrelatedToScenarios(const PickingValues& picking, const ScenarioSet& set, const Job& job);

} // namespace plumb
