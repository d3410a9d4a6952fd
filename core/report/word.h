// Writes the memo as a Word document.
#pragma once

#include "core/report/report.h"

#include <functional>

namespace plumb {

/// Returns the bytes of a PNG of the chart, with the aspect ratio of kChartWidth to kChartHeight.
using ChartPainter = std::function<std::string(const ChartData&)>;

/// Writes a .docx file with heading styles, tables and charts. Throws InputError, and writes nothing, on
/// failure or if `path` is a project file.
void writeWord(const Report& report, const ChartPainter& paint, const std::filesystem::path& path);

} // namespace plumb
