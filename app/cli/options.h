// Declares, once, each command-line option that several subcommands share.
#pragma once

#include "app/cli/commands.h"

#include <CLI/CLI.hpp>

namespace plumb {

// Each function adds options to `command`. Parsing stores their values in the objects passed by reference,
// which must outlive it.

/// Adds an option that takes one value. `kind` is the placeholder in the help text, such as "FILE".
CLI::Option* addTextOption(CLI::App& command, const std::string& name, RunOptions::Text& into,
                           const std::string& kind, const std::string& help);
/// Adds an option that may be repeated, with one value each time.
void addListOption(CLI::App& command, const std::string& name, std::vector<std::string>& into,
                   const std::string& kind, const std::string& help);
void addJsonOption(CLI::App& command, OutputOptions& output);
void addStrictOption(CLI::App& command, OutputOptions& output);
void addThreadsOption(CLI::App& command, OutputOptions& output);
/// Adds --monthly, which reports statistics for every month instead of every twelfth.
void addMonthlyOption(CLI::App& command, RunOptions& options);
/// Adds --curve and --shift.
void addCurveOptions(CLI::App& command, RunOptions& options);
CLI::Option* addNameOption(CLI::App& command, OutputOptions& output, const std::string& help);
/// Adds --step, the time step of imported or exported scenario files, from monthly to annual.
CLI::Option* addStepOption(CLI::App& command, RunOptions& options, const std::string& help);
void addProjectArgument(CLI::App& command, std::string& path);
/// Adds the options that choose the calibration and its parameters, the size of the run and the seed.
void addModelOptions(CLI::App& command, RunOptions& options);
/// Adds --criteria, --history, the shape tolerances, --threads, --json and --strict.
void addJudgingOptions(CLI::App& command, RunOptions& options, OutputOptions& output);
/// Adds --complete and --no-complete, which make or skip the supplementary runs that criteria need.
void addCompleteOption(CLI::App& command, RunOptions& options);
/// Adds --series, --monthly and the options that choose a subset.
void addResultOptions(CLI::App& command, RunOptions& options);
/// Adds --contract and --results.
void addReserveOptions(CLI::App& command, RunOptions& options);
/// Adds --units, which says whether an input file gives its yields in percent or as decimals.
void addUnitsOption(CLI::App& command, RunOptions& options);
/// Adds --step, --factors and --mapping.
void addScenarioFileOptions(CLI::App& command, RunOptions& options);
/// Adds --start, --units, --date-order and --sheet. `start` is the help text of --start.
void addReadingOptions(CLI::App& command, RunOptions& options, const std::string& start);
/// Adds --project and --export, with the options that depend on them.
void addDestinationOptions(CLI::App& command, OutputOptions& output);

/// Adds the choices for reading a table of holdings or results. `sheetFlag` is the option that names its
/// sheet.
void addTableOptions(CLI::App& command, TableChoices& choices, TableKind kind, const std::string& sheetFlag);

} // namespace plumb
