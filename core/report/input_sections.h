#pragma once

// Builds the memo's sections on a run's starting conditions and parameters.

#include "core/report/report.h"

namespace plumb {

Report::Section startSection(const RunResult& result);
Report::Section parameterSection(const RunResult& result);

Table tableOfWords(std::string title, const std::vector<std::string>& columns);

} // namespace plumb
