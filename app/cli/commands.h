#pragma once

#include "core/io/options/run_options.h"
#include "core/run/sweep.h"

namespace plumb {

enum ExitCode { kDone = 0, kCriterionFailed = 1, kBadInput = 2, kInternalError = 3 };

/// The options that say how to run, and where the result goes.
struct OutputOptions {
    RunOptions::Text threads;
    RunOptions::Text project;
    RunOptions::Text name;
    RunOptions::Text exportPath;
    RunOptions::Text format;
    RunOptions::Text fixed;
    RunOptions::Text fixedFloor;
    RunOptions::Text investmentGradeWidening;
    RunOptions::Text highYieldWidening;
    RunOptions::Text writeMapping;
    bool json = false;
    bool strict = false;
};

/// The options of a search, as typed.
struct SearchOptions {
    std::vector<std::string> free;
    std::vector<std::string> required;
    std::vector<std::string> wanted;
    std::vector<std::string> starts;
    bool atLevels = false;
    bool global = false;
    RunOptions::Text like;
    RunOptions::Text rounds;
    RunOptions::Text title;
};

struct C1Options {
    /// By the keys of the method's parameters.
    std::map<std::string, RunOptions::Text> method;
    RunOptions::Text portfolio;
};

// Each throws InputError before it has printed or written anything.

ExitCode runCommand(const RunOptions& options, const OutputOptions& output);
ExitCode checkCommand(const std::string& path, const RunOptions& options, const OutputOptions& output);
ExitCode curveCommand(const RunOptions& options, const OutputOptions& output);
ExitCode sweepCommand(Sweep kind, const RunOptions& options, const OutputOptions& output);
ExitCode calibrateCommand(const std::string& file, const SearchOptions& wishes, RunOptions options,
                          const OutputOptions& output);
/// `calibrate --like`.
ExitCode imitateCommand(const std::string& file, const SearchOptions& wishes, RunOptions options,
                        const OutputOptions& output);
ExitCode showCommand(const std::string& projectFile, bool monthly, const OutputOptions& output);
ExitCode verifyCommand(const std::string& projectFile, const OutputOptions& output);
ExitCode reportCommand(const std::string& projectFile, const std::string& file);
ExitCode c1Command(const C1Options& options, const OutputOptions& output);
ExitCode listCommand(const OutputOptions& output);

} // namespace plumb
