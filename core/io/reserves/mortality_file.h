#pragma once

#include "core/contracts/mortality.h"
#include "core/text/input_error.h"

#include <filesystem>

namespace plumb {

/// XTbML, or a table of ages and rates. Throws InputError.
Shared<MortalityTable> readMortalityFile(const std::filesystem::path& path, Notices& notices);

} // namespace plumb
