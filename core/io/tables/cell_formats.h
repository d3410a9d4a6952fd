// Interprets the number formats of Excel cells.
#pragma once

#include <string>

namespace plumb {

enum class CellFormat { Plain, Percent, Date };

/// Classifies one of Excel's built-in formats by its `numFmtId`.
CellFormat classifyBuiltInFormat(unsigned id);
/// Classifies a custom format code, such as "0.00%" or "d-mmm-yy".
CellFormat classifyFormatCode(std::string_view code);

/// Formats a stored number with all 15 of Excel's digits, as in "4.86%", or as a date, as in "2024-12-31".
std::string formatCellValue(std::string stored, CellFormat format);

} // namespace plumb
