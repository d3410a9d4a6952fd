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

/// Refuses, before any work is done, a path that the export could not use.
void checkExportPath(const ExportOptions& options);
/// Writes the scenarios and their manifest or, on failure or a cancel, nothing. Throws InputError or
/// Cancelled.
void exportScenarios(const RunRequest& request, const ExportOptions& options, Engine& engine,
                     Notices& notices, const Job& job);

} // namespace plumb
