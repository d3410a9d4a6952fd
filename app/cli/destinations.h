// Checks, before a run starts, that its export and its project may be written.
#pragma once

#include "app/cli/commands.h"
#include "core/io/exports/scenario_export.h"

namespace plumb {

struct PlannedExport {
    ExportOptions options;
    /// The files of Plumbline's own earlier export to the same place.
    std::vector<std::filesystem::path> earlier;
};

/// Parses the export options and checks the output paths, as far as is possible before the inputs are read.
/// Returns nothing if no export was asked for. Throws InputError if a path cannot or must not be written.
std::optional<PlannedExport> planDestinations(const RunOptions::Text& step, const OutputOptions& output);
/// Throws InputError if an output would replace an input, or the scenarios cannot be exported as planned.
/// Call this once every input has been read.
void checkDestinationsAgainstInputs(const RunRequest& request, const std::optional<PlannedExport>& exporting,
                                    const OutputOptions& output, Engine& engine);

} // namespace plumb
