#pragma once

#include "app/cli/commands.h"
#include <CLI/CLI.hpp>

namespace plumb {

// Each option that several commands share is declared here, once.

CLI::Option* addText(CLI::App& command, const std::string& name, RunOptions::Text& into,
                     const std::string& kind, const std::string& help);
void addList(CLI::App& command, const std::string& name, std::vector<std::string>& into,
             const std::string& kind, const std::string& help);
void addJsonOption(CLI::App& command, OutputOptions& output);
void addStrictOption(CLI::App& command, OutputOptions& output);
void addThreadsOption(CLI::App& command, OutputOptions& output);
void addMonthlyOption(CLI::App& command, RunOptions& options);
void addCurveOptions(CLI::App& command, RunOptions& options);
CLI::Option* addNameOption(CLI::App& command, OutputOptions& output, const std::string& help);
CLI::Option* addStepOption(CLI::App& command, RunOptions& options, const std::string& help);
void addProjectArgument(CLI::App& command, std::string& path);
void addModelOptions(CLI::App& command, RunOptions& options);
void addJudgingOptions(CLI::App& command, RunOptions& options, OutputOptions& output);
void addCompleteOption(CLI::App& command, RunOptions& options);
void addResultOptions(CLI::App& command, RunOptions& options);
void addReserveOptions(CLI::App& command, RunOptions& options);
void addUnitsOption(CLI::App& command, RunOptions& options);
void addScenarioFileOptions(CLI::App& command, RunOptions& options);
void addReadingOptions(CLI::App& command, RunOptions& options, const std::string& start);
void addDestinations(CLI::App& command, OutputOptions& output);

} // namespace plumb
