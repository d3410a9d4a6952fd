// Reads a user's mortality table.
#pragma once

#include "core/contracts/mortality.h"
#include "core/text/input_error.h"

#include <filesystem>

namespace plumb {

/// Reads XTbML (.xml or .xtbml), or a two-column table of ages and mortality rates. Throws InputError.
Shared<MortalityTable> readMortalityFile(const std::filesystem::path& path, Notices& notices);

} // namespace plumb
