#pragma once

// Writes the memo as an Excel workbook.

#include "core/report/report.h"

namespace plumb {

/// Writes the memo's text on the first sheet and each table on its own sheet. Throws InputError on failure.
void writeWorkbook(const Report& report, const std::filesystem::path& path);

} // namespace plumb
