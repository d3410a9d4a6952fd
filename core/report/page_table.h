// Lays out tables for printed pages, in PDF or Word.
#pragma once

#include "core/text/table.h"

#include <functional>

namespace plumb {

/// The columns and rows of a Table that are printed.
struct PageTable {
    struct Row {
        std::vector<Table::Cell> cells;
        /// A note that is printed beneath the row, across every column but the first.
        std::string aside;
    };

    std::string title;
    std::vector<Table::Column> columns;
    std::vector<Row> rows;
};

/// Returns the printed part of a table, which has no columns if the table is only for a workbook.
PageTable toPageTable(const Table& table);

/// Splits the table's printed columns evenly into parts, each with the first column and at most 16 others.
/// Returns no parts if the table is only for a workbook.
std::vector<PageTable> splitToFitPage(const Table& table);

/// Returns the width of a line of text, in any unit.
using TextMeasure = std::function<double(const std::string& text, bool bold)>;

/// Returns column widths that sum to `width`, each including `padding`, in the unit of `measure`. Numeric
/// columns get the room that they need, and text columns share the rest.
std::vector<double> columnWidths(const PageTable& table, double width, double padding,
                                 const TextMeasure& measure);

} // namespace plumb
