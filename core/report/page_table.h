#pragma once

#include "core/text/table.h"

#include <functional>
#include <string>
#include <vector>

namespace plumb {

/// A table as it stands on a page, in a PDF or in Word.
struct PageTable {
    struct Row {
        std::vector<Table::Cell> cells;
        /// Runs beneath the row, across all but its first column.
        std::string aside;
    };

    std::string title;
    std::vector<Table::Column> columns;
    std::vector<Row> rows;
};

/// It has no columns if the table is only for a workbook.
PageTable onAPage(const Table& table);

/// Returns the table in as many parts as it takes for its columns to be legible on a page. Each part repeats
/// the first column. There are none if the table is only for a workbook.
std::vector<PageTable> splitToFitPage(const Table& table);

/// The width of a line of text, in any unit.
using TextMeasure = std::function<double(const std::string& text, bool bold)>;

/// They add up to `width`, and each holds `padding`. Figures get the room that they need, and words share the
/// rest.
std::vector<double> columnWidths(const PageTable& table, double width, double padding,
                                 const TextMeasure& measure);

} // namespace plumb
