#pragma once

#include "app/cli/run_options.h"
#include "core/run/sweep.h"

namespace plumb {

enum ExitCode { kDone = 0, kCriterionFailed = 1, kBadInput = 2, kInternalError = 3 };

/// The options that say how to run, and where the result goes.
struct OutputOptions {
    RunOptions::Text threads;
    RunOptions::Text project;
    RunOptions::Text name;
    bool json = false;
    bool strict = false;
};

// Each throws InputError before it has printed or written anything.

ExitCode runCommand(const RunOptions& options, const OutputOptions& output);
ExitCode sweepCommand(Sweep kind, const RunOptions& options, const OutputOptions& output);
ExitCode showCommand(const std::string& projectFile, bool monthly, const OutputOptions& output);
ExitCode listCommand(const OutputOptions& output);

} // namespace plumb
