#pragma once

#include "core/report/report.h"

#include <filesystem>
#include <functional>
#include <string>

namespace plumb {

/// Draws a chart as a PNG, kChartWidth by kChartHeight in shape.
using ChartPainter = std::function<std::string(const ChartData&)>;

/// The memo as a Word document, with heading styles, tables and pictures. Throws InputError, and then leaves
/// no file.
void writeWord(const Report& report, const ChartPainter& paint, const std::filesystem::path& path);

} // namespace plumb
