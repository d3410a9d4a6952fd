#pragma once

#include "core/report/report.h"

#include <filesystem>

namespace plumb {

/// As PDF, for Word or as an Excel workbook, by the file's ending. Throws InputError, and then leaves no
/// file.
void saveReport(const Report& report, const std::filesystem::path& path);

} // namespace plumb
