#pragma once

#include <string>

namespace plumb {

/// What a spreadsheet's number format says that the number is.
enum class CellFormat { Plain, Percent, Date };

CellFormat builtInFormat(unsigned id);
/// Of a code such as "0.00%" or "d-mmm-yy".
CellFormat formatOfCode(std::string_view code);

/// A stored number as its user sees it, with all of Excel's 15 digits: "4.86%" or "2024-12-31".
std::string asShown(std::string stored, CellFormat format);

} // namespace plumb
