#pragma once

#include "core/text/input_error.h"

#include <filesystem>

namespace plumb {

// A subset as a list of scenario numbers. Each gives them rising, and throws InputError.

/// Such as "31, 67, 200-204".
std::vector<int> parseScenarioNumbers(std::string_view text, Notices& notices);
/// One row or one column of a text file or a workbook, with or without a heading.
std::vector<int> readScenarioNumbers(const std::filesystem::path& path, Notices& notices);
/// Whichever of the two the text is.
std::vector<int> scenarioNumbersIn(const std::string& listOrFile, Notices& notices);

} // namespace plumb
