#pragma once

#include "core/text/number.h"

#include <vector>

namespace plumb {

/// Figures and words in rows, ready for a screen, a page or a spreadsheet.
struct Table {
    enum class Tone { Plain, Muted, Pass, Fail, Review };

    struct Cell {
        std::string text;
        /// What a spreadsheet gets in place of the text, and how it should show it.
        std::optional<double> number;
        Unit unit = Unit::Number;
        int decimals = 0;
        Tone tone = Tone::Plain;
        std::string tip;
    };

    struct Column {
        enum class Kind { Figures, Words };
        /// On a page, the text of an Aside runs beneath its row.
        enum class Use { Everywhere, ScreenOnly, ExportOnly, Aside };

        std::string title;
        Kind kind = Kind::Figures;
        Use use = Use::Everywhere;
        std::string help;
    };

    /// Adds a row that starts with these words.
    std::vector<Cell>& addRow(std::string label);

    std::string title;
    std::vector<Column> columns;
    std::vector<std::vector<Cell>> rows;
};

/// A table with one column of words, and then columns of figures.
Table tableOf(std::string title, std::string labels, const std::vector<std::string>& figures);
Table::Cell figureCell(double value, Unit unit, int decimals);
Table::Cell figureCell(double value, Unit unit);
/// With true minus signs.
std::string typeset(std::string figures);

} // namespace plumb
