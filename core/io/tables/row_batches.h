// Streams the data rows of a large table through all the cores.
#pragma once

#include "core/compute/parallel.h"
#include "core/io/tables/headings.h"

#include <algorithm>

namespace plumb {

/// Consumes the titles and the header that an earlier pass found. `reader` must be at the start of the table.
inline void skipToData(DelimitedReader& reader, const TableHead& head) {
    const bool hasHeader =
        !head.header.cells.empty() && (head.rows.empty() || head.header.line < head.rows.front().line);
    for (size_t left = head.titles.size() + (hasHeader ? 1 : 0); left > 0; --left)
        reader.nextRow();
}

/// Calls `parse` on each remaining batch, several at a time if `inParallel`, and passes its results to `take`
/// in the order of the file. If several batches are faulty, the first one's error is thrown.
template <class Parse, class Take>
void parseBatches(DelimitedReader& reader, bool inParallel, const Job& job, const Parse& parse,
                  const Take& take) {
    const size_t atOnce = inParallel ? size_t{4} * static_cast<size_t>(std::min(threadCount(), 8)) : 1;
    for (std::optional<RowBatch> next = reader.nextBatch(); next;) {
        std::vector<RowBatch> batches;
        for (; next && batches.size() < atOnce; next = reader.nextBatch())
            batches.push_back(*std::move(next));
        std::vector<std::invoke_result_t<Parse, RowBatch&>> parts(batches.size());
        parallelForInOrder(static_cast<int>(batches.size()), job, [&](int index) {
            parts[static_cast<size_t>(index)] = parse(batches[static_cast<size_t>(index)]);
        });
        std::ranges::for_each(parts, take);
    }
}

} // namespace plumb
