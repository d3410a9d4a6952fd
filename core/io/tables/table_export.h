#pragma once

#include "core/text/table.h"

namespace plumb {

/// The headings and the given rows, or all of them, for a spreadsheet. Numbers are plain decimals with all
/// their digits, and an undefined one is an empty cell.
std::string delimitedText(const Table& table, char delimiter, const std::vector<int>& only = {});
/// Quoted if need be. Text that a spreadsheet would run as a formula gets a leading apostrophe.
std::string delimitedCell(std::string text, char delimiter);

} // namespace plumb
