#pragma once

#include "core/contracts/result_block.h"
#include "core/text/input_error.h"

#include <filesystem>
#include <vector>

namespace plumb {

/// A column of scenario numbers, and one for each block of business. They are as yet attached to no
/// scenarios. Throws InputError.
std::vector<ResultBlock> readResultsFile(const std::filesystem::path& path, Notices& notices);

} // namespace plumb
