// Saves the memo as a PDF, a Word document or an Excel workbook, according to the file's extension.
#pragma once

#include "core/report/report.h"

#include <filesystem>

namespace plumb {

/// Throws InputError on failure, and then writes nothing.
void saveReport(const Report& report, const std::filesystem::path& path);

} // namespace plumb
