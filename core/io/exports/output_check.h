// Checks that writing an output file will not destroy an input, a project or a set of scenarios.
#pragma once

#include <filesystem>

namespace plumb {

/// Says whether an output may replace a file that the program has read.
enum class InputPolicy { Protect, MayReplace };

/// Checks, before any work is done, where a memo, a table, a picture or a TOML file is to be written. Throws
/// InputError if it cannot be written there, or would replace a project, an input, a read-only file or a file
/// of scenarios.
void checkOutputFile(const std::filesystem::path& path, InputPolicy inputs = InputPolicy::Protect);

/// Calls `checkOutputFile`, and also refuses a nonempty file that is not a calibration, since a command
/// cannot ask before it replaces one.
void checkCalibrationOutput(const std::filesystem::path& path);
/// Calls `checkOutputFile`, and also refuses a nonempty .xlsx file that is not a memo's workbook.
void checkMemoOutput(const std::filesystem::path& path);

/// Returns whether the file has the headings of a standard layout, or is a bare grid of scenarios under a
/// name of the user's own.
bool holdsKnownLayout(const std::filesystem::path& path);

} // namespace plumb
