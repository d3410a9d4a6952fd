// Reads lists of scenario numbers. Each function returns them in ascending order, or throws InputError.
#pragma once

#include "core/text/input_error.h"

#include <filesystem>

namespace plumb {

/// Parses a list such as "31, 67, 200-204". An empty list or a repeated number is an error, as in a file.
std::vector<int> parseScenarioNumbers(std::string_view text, Notices& notices);
/// Reads a text file or workbook that has one row, one column, or a column headed as the scenario's.
std::vector<int> readScenarioNumbers(const std::filesystem::path& path, const std::string& sheet,
                                     Notices& notices);
/// Reads `listOrFile` as a path if it contains a dot or a slash or names a file, and otherwise as a list.
std::vector<int> loadScenarioNumbers(const std::string& listOrFile, const std::string& sheet,
                                     Notices& notices);

} // namespace plumb
