// Formats tables as delimited text for spreadsheets.
#pragma once

#include "core/text/table.h"

namespace plumb {

/// Returns the headings and, in table order, the rows whose indices are in `only` (all if it is empty).
/// Numbers keep all their digits, an undefined number is an empty cell, and screen-only columns are omitted.
std::string delimitedText(const Table& table, char delimiter, const std::vector<int>& only = {});
/// Quotes a cell if necessary. Text starting with =, +, - or @, even "-5", gets a leading apostrophe so that
/// a spreadsheet does not run it as a formula.
std::string delimitedCell(std::string text, char delimiter);

} // namespace plumb
