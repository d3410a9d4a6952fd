#pragma once

#include "core/io/layouts/scenario_layouts.h"
#include "core/run/fixed_scenarios.h"

#include <filesystem>

namespace plumb {

struct ExportOptions {
    /// A folder for the Academy layout and a file for the others, or a .zip for any.
    std::filesystem::path path;
    Layout layout = Layout::Academy;
    /// In months; empty for the scenarios' own.
    std::optional<int> step;
    /// In place of the request's own scenarios.
    std::optional<FixedKind> fixed;
    StressSizes sizes;
};

bool isZipName(const std::filesystem::path& path);

/// Refuses a path that the export could not use, without looking at what its files hold.
void checkExportPath(const ExportOptions& options);
/// Refuses, before the scenarios are generated, a step or a layout that does not suit them, and a folder in
/// which one of the `earlier` export's files would stay behind.
void checkExport(const RunRequest& request, const ExportOptions& options,
                 const std::vector<std::filesystem::path>& earlier, Engine& engine);
/// Writes the scenarios and their manifest or, on failure or a cancel, nothing. It replaces only an unchanged
/// export of Plumbline's. Throws InputError or Cancelled.
void exportScenarios(const RunRequest& request, const ExportOptions& options, Engine& engine,
                     Notices& notices, const Job& job);

} // namespace plumb
