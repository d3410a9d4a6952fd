// Reads the results by scenario that a user's projection system produced.
#pragma once

#include "core/contracts/result_block.h"
#include "core/text/input_error.h"

#include <filesystem>
#include <vector>

namespace plumb {

/// Reads a column of scenario numbers and a column of values for each block of business. The blocks are not
/// yet attached to a scenario set. Throws InputError.
std::vector<ResultBlock> readResultsFile(const std::filesystem::path& path, Notices& notices);

} // namespace plumb
