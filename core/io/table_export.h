#pragma once

#include <string>
#include <variant>
#include <vector>

namespace plumb {

using ExportCell = std::variant<std::string, double>;

/// Rows for a spreadsheet. Numbers are plain decimals with all their digits, and an undefined one is an
/// empty cell. Text that a spreadsheet would run as a formula gets a leading apostrophe.
std::string delimitedText(const std::vector<std::vector<ExportCell>>& rows, char delimiter);

} // namespace plumb
