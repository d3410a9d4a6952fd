#pragma once

#include "app/cli/commands.h"
#include "core/calibrate/search.h"
#include "core/project/project.h"

#include <span>

namespace plumb {

// Each of these returns the exit code under --strict, and prints every reason why it is not 0.

/// Every run must be one that the window's header would show in green.
ExitCode strictExitCode(std::span<const NamedResult> runs);
/// The project must also be unaltered, and hold a run of each candidate's present inputs.
ExitCode strictExitCode(const Project& project, std::span<const NamedResult> runs);
/// A search answers only for its required criteria, but its result must be realistic like any other.
ExitCode strictExitCode(const Search& search, const SearchOutcome& outcome, Engine& engine);

} // namespace plumb
