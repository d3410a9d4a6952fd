// Formats results as aligned plain text for a terminal.
#pragma once

#include "core/run/result.h"
#include "core/studies/study.h"

namespace plumb {

/// Returns a run's parameters, statistics, criteria and reserves as tables.
std::string resultText(const RunResult& result);
/// Returns the `resultText` of each run under its name.
std::string runsText(std::span<const NamedResult> runs);

std::string studyText(const Study& study);
/// Returns a table for each pack, of criteria by run. There must be a run, and all must have the same packs.
std::string sweepText(std::span<const NamedResult> runs);
/// Lists the built-in calibrations, starts, packs, series, parameters, dials and contracts.
std::string catalogText();
std::string startText(const Start& start);

} // namespace plumb
