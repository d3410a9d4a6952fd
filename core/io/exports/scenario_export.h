// Exports scenarios to files, with a manifest.
#pragma once

#include "core/io/layouts/scenario_layouts.h"
#include "core/run/fixed_scenarios.h"

#include <filesystem>

namespace plumb {

struct ExportOptions {
    /// A folder for the Academy and Workbook layouts, a file for the others, or a .zip for any layout.
    std::filesystem::path path;
    Layout layout = Layout::Academy;
    /// The months between exported values. If it is not set, the scenario set's step is used.
    std::optional<int> step;
    /// The deterministic scenarios to export in place of the request's, if any.
    std::optional<FixedKind> fixed;
    StressSizes sizes;
};

bool isZipName(const std::filesystem::path& path);

/// Throws InputError if the path is unwritable, a project, or unsuited to the layout. It reads no scenarios.
void checkExportPath(const ExportOptions& options);
/// Throws InputError if the step or the layout does not suit the scenarios, or if a file of the `earlier`
/// export would remain in the folder. It does not generate the request's scenarios.
void checkExport(const RunRequest& request, const ExportOptions& options,
                 const std::vector<std::filesystem::path>& earlier, Engine& engine);
/// Writes the scenarios and their manifest through an AtomicFile, replacing only an unchanged Plumbline
/// export. Series that the layout cannot hold are left out, with a notice. Throws InputError or Canceled.
void exportScenarios(const RunRequest& request, const ExportOptions& options, Engine& engine,
                     Notices& notices, const Job& job);

/// Returns the existing files that stand in the way of an export: those that it would replace and, in a
/// folder, any others that would be read as part of its set. Throws InputError unless each one can be
/// replaced and belongs, unchanged, to an earlier export of Plumbline's.
std::vector<std::filesystem::path> findEarlierExport(const ExportOptions& options, const Job& job);

} // namespace plumb
