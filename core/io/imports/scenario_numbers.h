// Reads lists of scenario numbers. Each function returns them in ascending order, or throws InputError.
#pragma once

#include "core/text/input_error.h"

namespace plumb {

/// Parses a list such as "31, 67, 200-204". An empty list or a repeated number is an error, as in a file.
std::vector<int> parseScenarioNumbers(std::string_view text, Notices& notices);
/// Reads `listOrFile` as a list or, if it has a dot or a slash or names a file, as a table with one row, one
/// column, or a column headed "Scenario".
std::vector<int> loadScenarioNumbers(const std::string& listOrFile, const std::string& sheet,
                                     Notices& notices);

/// Reads the original numbers of a subset that was renumbered from 1. They keep the order of the list or, if
/// it has a column Position, take that order.
std::vector<int> loadOriginalNumbers(const std::string& listOrFile, Notices& notices);

} // namespace plumb
