// Reads a user's shocks, with which the rate model replays one scenario.
#pragma once

#include "core/files/byte_source.h"
#include "core/text/input_error.h"

#include <vector>

namespace plumb {

/// Independent standard normals, indexed by month and then by the model's shock stream.
using ShockTable = std::vector<std::vector<double>>;

/// Reads `streams` shocks a month, with months down or across. Columns are matched by headings such as Z1, or
/// else by position. Titles, notes, labels and an all-zero month 0 are dropped. Throws InputError.
ShockTable readShocks(ByteSource source, size_t streams, Notices& notices);
/// Calls `readShocks` on a text file or a workbook. If `sheet` is empty, the first valid sheet is read.
ShockTable readShockFile(const std::filesystem::path& path, const std::string& sheet, size_t streams,
                         Notices& notices);

} // namespace plumb
