// Reads a user's shocks, with which the rate model replays one scenario.
#pragma once

#include "core/io/tables/mapped_table.h"

namespace plumb {

/// Independent standard normals, indexed by month and then by the model's shock stream.
using ShockTable = std::vector<std::vector<double>>;

/// Reads a table that was mapped as shocks. A month 0 whose shocks are all zero is dropped. Throws
/// InputError.
ShockTable readShocks(const MappedTable& table, Notices& notices);

} // namespace plumb
