// Writes the memo as an Excel workbook: its text on the first sheet, and each table on its own sheet.
#pragma once

#include "core/report/report.h"

namespace plumb {

/// Throws InputError if the file cannot be written.
void writeWorkbook(const Report& report, const std::filesystem::path& path);

} // namespace plumb
