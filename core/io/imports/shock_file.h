// Reads a user's shocks, with which the rate model replays one scenario.
#pragma once

#include "core/files/byte_source.h"
#include "core/text/input_error.h"

#include <vector>

namespace plumb {

/// Independent standard normals, indexed by month and then by the model's shock stream.
using ShockTable = std::vector<std::vector<double>>;

/// Reads `streams` shocks a month. Columns headed Z1, Z2 and so on are matched by name, and others by
/// position. Accepts titles, notes, scenario and month columns, and months across. Throws InputError.
ShockTable readShocks(ByteSource source, size_t streams, Notices& notices);
/// Calls `readShocks` on a text file or a workbook. If `sheet` is empty, the first valid sheet is read.
ShockTable readShockFile(const std::filesystem::path& path, const std::string& sheet, size_t streams,
                         Notices& notices);

} // namespace plumb
