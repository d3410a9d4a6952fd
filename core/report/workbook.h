#pragma once

#include "core/report/report.h"

#include <filesystem>

namespace plumb {

/// The memo's words on the first sheet, and then a sheet for each table. Throws InputError.
void writeWorkbook(const Report& report, const std::filesystem::path& path);

} // namespace plumb
