// Reads a user's mortality table.
#pragma once

#include "core/contracts/mortality.h"
#include "core/text/input_error.h"

#include <filesystem>

namespace plumb {

/// Reads two columns of ages and rates, or the ultimate rates of XTbML (.xml or .xtbml). Throws InputError.
Shared<MortalityTable> readMortalityFile(const std::filesystem::path& path, Notices& notices);

} // namespace plumb
