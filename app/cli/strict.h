// Computes the exit code under --strict, and prints to standard error each reason why it is not 0.
#pragma once

#include "app/cli/commands.h"
#include "core/calibrate/search.h"
#include "core/project/project.h"

#include <span>

namespace plumb {

/// Returns kDone if every run passes cleanly (green in the window's header), and otherwise kCriterionFailed.
ExitCode strictExitCode(std::span<const NamedResult> runs);
/// Returns kDone if every run passes cleanly, the project is unaltered, and every candidate is up to date.
ExitCode strictExitCode(const Project& project, std::span<const NamedResult> runs);
/// Returns kDone if every required criterion was met and a new run of the fit passes the realism checks.
ExitCode strictExitCode(const CriteriaSearch& search, const SearchOutcome& outcome, Engine& engine);

} // namespace plumb
