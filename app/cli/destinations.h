#pragma once

#include "app/cli/commands.h"
#include "core/io/exports/scenario_export.h"

namespace plumb {

struct PlannedExport {
    ExportOptions options;
    /// These are the files of Plumbline's own earlier export to the same place.
    std::vector<std::filesystem::path> earlier;
};

// These two throw InputError if a run's project or export could not, or must not, be written.

/// Checks where the results are to go, as far as that can be done before the inputs are read.
std::optional<PlannedExport> checkedDestinations(const RunOptions::Text& step, const OutputOptions& output);
/// Checks the rest, once every input has been read.
void checkAgainstInputs(const RunRequest& request, const std::optional<PlannedExport>& exporting,
                        const OutputOptions& output, Engine& engine);

} // namespace plumb
