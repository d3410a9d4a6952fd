#pragma once

#include "core/run/result.h"
#include "core/studies/study.h"
#include "core/text/table.h"

namespace plumb {

/// A result as tables for a terminal.
std::string resultText(const RunResult& result);
std::string runsText(std::span<const NamedResult> runs);

/// With its title, and without the columns that are only for spreadsheets.
std::string tableText(const Table& from);
/// Its words and its tables.
std::string studyText(const Study& study);
/// Criteria down, and runs across.
std::string sweepText(std::span<const NamedResult> runs);
/// The calibrations, starts, packs, series and parameters that the program knows.
std::string catalogueText();

std::string startText(const Start& start);

} // namespace plumb
