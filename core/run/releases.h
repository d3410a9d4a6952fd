#pragma once

#include "core/run/result.h"

namespace plumb {

/// Adds a notice if the pack has the name of a bundled pack but not its text.
void noteOtherPack(const Pack& pack, Notices& notices);

// Each of these returns complete sentences that include the remedy, or nothing if there is no need to warn.

/// Warns that the stored scenarios were misread when they were imported, which a rerun does not repair.
std::string correctionToImport(const RunRequest& request);
/// Warns that the calibration carries a preset's description but is not that preset.
std::string falseDescription(const RunRequest& request);
/// Gives both warnings, and says so if the run was made by another revision of the engine.
std::string cautionAbout(const RunResult& result);

/// Returns the value of RunResult::bundledData for a run of this request.
std::map<std::string, std::string> bundledDataOf(const RunRequest& request);

} // namespace plumb
