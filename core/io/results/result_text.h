// Formats results as aligned plain text for a terminal.
#pragma once

#include "core/run/result.h"
#include "core/studies/study.h"

namespace plumb {

/// Returns a run's parameters, statistics, criteria and reserves as tables.
std::string resultText(const RunResult& result);
/// Returns the `resultText` of each run under its name.
std::string runsText(std::span<const NamedResult> runs);

/// Returns the study's headline, remark and tables.
std::string studyText(const Study& study);
/// Returns a table for each pack, with a row for each criterion and a column for each of one or more runs.
std::string sweepText(std::span<const NamedResult> runs);
/// Lists the built-in calibrations, starts, packs, series, parameters, dials and contracts.
std::string catalogText();
/// Returns the starting par yields as a table.
std::string startText(const Start& start);

} // namespace plumb
