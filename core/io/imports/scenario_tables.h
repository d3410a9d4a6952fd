// Reads one table of scenarios. `reader` must be at the start of the table, and `head` comes from an earlier
// pass. Ragged rows, cells that are not numbers, and repeated or missing months throw InputError.
#pragma once

#include "core/io/imports/raw_scenarios.h"

namespace plumb {

/// Reads a long or wide table, whose columns the mapping identifies.
RawScenarios readMappedTable(DelimitedReader& reader, const TableHead& head, const Mapping& mapping,
                             std::optional<DateOrder> order, Notices& notices, const Job& job);

/// Reads one series that has a row or a column for each scenario, skipping summaries such as "Mean". The
/// orientation is inferred unless `mapping`, which may be null, says that scenarios are columns.
RawScenarios readGrid(DelimitedReader& reader, const TableHead& head, const Mapping::Column& series,
                      const Mapping* mapping, std::optional<DateOrder> order, Notices& notices,
                      const Job& job);

/// Throws InputError unless `raw.step` is 1, 3, 6 or 12. `months` is the step as the message should show it.
void checkStep(const RawScenarios& raw, const std::string& months);
/// Advances the reader past the titles and the header.
void skipToData(DelimitedReader& reader, const TableHead& head);

} // namespace plumb
