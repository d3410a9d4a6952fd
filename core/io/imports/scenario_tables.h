#pragma once

#include "core/io/imports/written_scenarios.h"

namespace plumb {

// These read the whole of a table from its start; `head` is from an earlier look. They refuse ragged rows,
// figures that are not numbers, and repeated or missing months, each with its place.

/// A table of headed columns.
WrittenScenarios readMapped(DelimitedReader& reader, const TableHead& head, const Mapping& mapping,
                            std::optional<DateOrder> order, Notices& notices, const Job& job);

/// One series, with a row or a column for each scenario, and with or without labels. Unless there is a
/// mapping that says so, the figures tell which.
WrittenScenarios readGrid(DelimitedReader& reader, const TableHead& head, const Mapping::Column& series,
                          const Mapping* mapping, std::optional<DateOrder> order, Notices& notices,
                          const Job& job);

/// Reads on to just before the head's first row of figures.
void skipToFigures(DelimitedReader& reader, const TableHead& head);

} // namespace plumb
