#pragma once

#include "core/run/result.h"

namespace plumb {

/// A result as tables for a terminal.
std::string resultText(const RunResult& result);
std::string runsText(std::span<const NamedResult> runs);

/// Criteria down, and runs across.
std::string sweepText(std::span<const NamedResult> runs);
/// The calibrations, starts, packs, series and parameters that the program knows.
std::string catalogueText();

/// "10,000 scenarios × 30 years from 2008-09-30, seed 1".
std::string describeRun(const Simulation& simulation);

} // namespace plumb
