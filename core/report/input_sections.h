#pragma once

#include "core/report/report.h"

namespace plumb {

Report::Section startSection(const RunResult& result);
Report::Section parameterSection(const RunResult& result);

/// A table whose columns all hold words.
Table tableOfWords(std::string title, const std::vector<std::string>& columns);

} // namespace plumb
