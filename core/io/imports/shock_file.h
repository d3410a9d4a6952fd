#pragma once

#include "core/files/byte_source.h"
#include "core/text/input_error.h"

#include <vector>

namespace plumb {

/// Independent normals: a row for each month, with one for each of the model's streams.
using ShockTable = std::vector<std::vector<double>>;

/// Columns headed Z1, Z2 and so on are taken by name, and others by position. Titles, notes, and columns that
/// number the scenario and the month are allowed, and months may run across.
ShockTable readShocks(ByteSource source, size_t streams, Notices& notices);
/// The same, from a text file or a workbook. Without a sheet's name, the first that suits is read.
ShockTable readShockFile(const std::filesystem::path& path, const std::string& sheet, size_t streams,
                         Notices& notices);

} // namespace plumb
