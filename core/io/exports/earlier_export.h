// Keeps an export from replacing files that Plumbline did not write.
#pragma once

#include "core/io/exports/scenario_export.h"

namespace plumb {

/// Returns the existing files that stand in the way of an export: those that it would replace and, in a
/// folder, any others that would be read as part of its set. Throws InputError unless each one can be
/// replaced and belongs, unchanged, to an earlier export of Plumbline's.
std::vector<std::filesystem::path> findEarlierExport(const ExportOptions& options, const Job& job);

} // namespace plumb
