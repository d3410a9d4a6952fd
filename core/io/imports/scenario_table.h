// Reads one table of scenarios, of any shape, strictly by its mapping.
#pragma once

#include "core/io/imports/row_reader.h"

namespace plumb {

/// With ByScenario, a long table needs little memory for as long as its scenario numbers ascend.
enum class RowOrder { ByScenario, Any };

/// Reports that a table which began in order of scenario must be read again with RowOrder::Any.
class RowsOutOfOrder : public std::exception {};

/// `reader` must be at the start of the table, and `head` comes from an earlier pass. `frame` is as for
/// RowReader. Ragged rows, cells that are not numbers, and repeated or missing times throw InputError.
RawScenarios readScenarioTable(DelimitedReader& reader, const TableHead& head, const Mapping& mapping,
                               const GridFrame* frame, std::optional<DateOrder> dateOrder, RowOrder rowOrder,
                               Notices& notices, const Job& job);

} // namespace plumb
