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

/// Throws InputError if the export cannot be written at its path. Does not read any existing files.
void checkExportPath(const ExportOptions& options);
/// Throws InputError, without generating scenarios, if the step or the layout does not suit them, or if a
/// file of the `earlier` export would remain in the folder.
void checkExport(const RunRequest& request, const ExportOptions& options,
                 const std::vector<std::filesystem::path>& earlier, Engine& engine);
/// Writes the scenarios and their manifest or, on failure or a cancel, nothing. It replaces only an unchanged
/// export of Plumbline's. Throws InputError or Canceled.
void exportScenarios(const RunRequest& request, const ExportOptions& options, Engine& engine,
                     Notices& notices, const Job& job);

} // namespace plumb
