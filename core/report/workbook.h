// Writes the memo as an Excel workbook: its text on the first sheet, and each table on its own sheet.
#pragma once

#include "core/report/report.h"

namespace plumb {

/// Writes the text and tables, but no charts. Throws InputError on failure or if `path` is a project file.
void writeWorkbook(const Report& report, const std::filesystem::path& path);

} // namespace plumb
