// Finds the header of a table, and the titles above it.
#pragma once

#include "core/io/tables/headings.h"

namespace plumb {

/// Returns how strongly a row, above the row `next`, looks like the header of a kind of table. The score is 0
/// if it does not, and 1 if it does by its shape alone.
using HeaderScore = std::function<int(const Row& row, const Row& next)>;

/// Splits rows into titles, a header and data. The header is the first row with the highest score or, if none
/// scores, the one that the rows' widths and contents suggest.
TableHead splitHead(std::vector<Row> rows, const HeaderScore& score = {});
/// Splits the rows at the header on the given line. If that is 0, every row is data.
TableHead splitHeadAt(std::vector<Row> rows, int headerLine);
/// Consumes and splits rows until it has at least `maxCells` cells and 40 rows, or the text ends.
TableHead readHead(DelimitedReader& reader, size_t maxCells);

} // namespace plumb
