// Builds the memo's sections on a run's starting conditions and parameters.
#pragma once

#include "core/report/report.h"

namespace plumb {

Report::Section startSection(const RunResult& result);
Report::Section parameterSection(const RunResult& result);

Table makeTextTable(std::string title, const std::vector<std::string>& columns);

} // namespace plumb
