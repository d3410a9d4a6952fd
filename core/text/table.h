// A table of numbers and text that can be shown on screen, printed or written to a spreadsheet.
#pragma once

#include "core/text/number.h"

#include <vector>

namespace plumb {

struct Table {
    enum class Tone { Plain, Muted, Pass, Fail, Review };

    struct Cell {
        std::string text;
        /// If set, a spreadsheet gets this number in place of `text`, formatted by `unit` and `decimals`.
        std::optional<double> number;
        Unit unit = Unit::Number;
        int decimals = 0;
        Tone tone = Tone::Plain;
        std::string tip;
    };

    struct Column {
        enum class Kind { Numbers, Text };
        /// Where a column appears. The text of an Aside column wraps on screen, and runs beneath its row in
        /// print.
        enum class Use { Everywhere, ScreenOnly, ExportOnly, Aside };

        std::string title;
        Kind kind = Kind::Numbers;
        Use use = Use::Everywhere;
        std::string help;
    };

    /// Appends a row whose first cell is `label`, and returns the row.
    std::vector<Cell>& addRow(std::string label);

    std::string title;
    std::vector<Column> columns;
    std::vector<std::vector<Cell>> rows;
};

/// Returns an empty table with one text column, followed by a numeric column for each of `numberTitles`.
Table makeTable(std::string title, std::string labelTitle, const std::vector<std::string>& numberTitles);
/// Returns a cell with the value and its typeset text (a dash if not finite). `decimals` defaults by unit.
Table::Cell numberCell(double value, Unit unit, int decimals);
Table::Cell numberCell(double value, Unit unit);
/// Returns the text with every hyphen replaced by a minus sign (U+2212).
std::string typeset(std::string text);

} // namespace plumb
