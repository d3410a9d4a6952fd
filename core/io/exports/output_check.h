#pragma once

#include <filesystem>

namespace plumb {

/// Whether an output may replace a file that the program has read.
enum class InputPolicy { Protect, MayReplace };

/// Checks, before any work is done, where a memo, a table, a picture or a TOML file is to be written. Throws
/// InputError if it cannot be written there, or would replace a project, an input, a read-only file or a file
/// of scenarios.
void checkOutputFile(const std::filesystem::path& path, InputPolicy inputs = InputPolicy::Protect);

} // namespace plumb
