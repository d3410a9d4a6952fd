#include "app/cli/commands.h"
#include "core/compute/parallel.h"
#include "core/compute/system.h"
#include "core/io/layouts/scenario_layouts.h"
#include "core/market/history.h"
#include "core/models/presets.h"
#include "core/run/fixed_scenarios.h"
#include "core/run/result.h"

#include <CLI/CLI.hpp>
#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <thread>

namespace plumb {
namespace {

CLI::Option* addText(CLI::App& command, const std::string& name, RunOptions::Text& into,
                     const std::string& kind, const std::string& help) {
    return command
        .add_option_function<std::string>(
            name, [&into](const std::string& text) { into = text; }, help)
        ->type_name(kind);
}

template <class Words>
CLI::Option* addWord(CLI::App& command, const std::string& name, RunOptions::Text& into, const Words& words,
                     const std::string& help) {
    return addText(command, name, into, "", help)
        ->transform(CLI::IsMember(std::vector<std::string>(words.begin(), words.end()), CLI::ignore_case));
}

void addList(CLI::App& command, const std::string& name, std::vector<std::string>& into,
             const std::string& kind, const std::string& help) {
    command.add_option(name, into, help)->type_name(kind)->allow_extra_args(false);
}

void addModelOptions(CLI::App& command, RunOptions& options) {
    command.add_option("--calibration", options.calibration, "A preset or a TOML file (airg)")
        ->type_name("NAME|FILE");
    addList(command, "--set", options.settings, "KEY=VALUE",
            "Change a parameter, as in rates.tau1=3.5%; repeatable");
    addList(command, "--dial", options.dials, "KEY=VALUE",
            "Turn a dial and hold the others, as in rates.half_life=15; repeatable");
    command.add_flag("--nearest-correlations", options.nearestCorrelations,
                     "Replace invalid correlations by the nearest valid ones, and list the changes");
    addText(command, "--scenarios", options.scenarios, "N", "From 1 to 100000 (10000)");
    addText(command, "--years", options.years, "Y", "From 1 to 100 (30)");
    addText(command, "--seed", options.seed, "S", "From 0 to 2^53 - 1 (1)");
    addText(command, "--first", options.first, "K", "The number of the first scenario, up to 2000000000 (1)");
}

void addJudgingOptions(CLI::App& command, RunOptions& options, OutputOptions& output) {
    addList(command, "--criteria", options.criteria, "PACK|FILE",
            "A pack, a TOML file or none; repeatable (the calibration's own)");
    addList(command, "--history", options.histories, "FILE",
            "Daily or monthly yields that carry the history on; repeatable");
    addText(command, "--flat-tolerance", options.flatTolerance, "RATE",
            "The widest range of a flat curve (25bp)");
    addText(command, "--hump-tolerance", options.humpTolerance, "RATE",
            "The least height of a hump or valley (10bp)");
    addText(command, "--threads", output.threads, "N", "The most threads to use (all)");
    command.add_flag("--json", output.json, "Print JSON in place of tables");
    command.add_flag("--strict", output.strict, "Exit with 1 if a criterion fails");
}

void addCompleteOption(CLI::App& command, RunOptions& options) {
    command.add_flag("--complete", options.complete,
                     "Judge each criterion from its own start and to its own horizon, by further runs");
}

void addResultOptions(CLI::App& command, RunOptions& options) {
    command
        .add_option("--series", options.series, "Only these series, without shapes and correlations (all)")
        ->type_name("A,B")
        ->delimiter(',')
        ->allow_extra_args(false);
    command.add_flag("--monthly", options.monthly, "Figures at every month, not only every twelfth");
    CLI::Option* subset = addText(command, "--subset", options.subset, "N",
                                  "Judge and export the picker's subset of this many");
    addWord(command, "--picker", options.picker, kPickerNames, "Who picks it (academy)")->needs(subset);
    addText(command, "--numbers", options.numbers, "LIST|FILE",
            "Judge and export these scenarios, as in 31,67,200-204")
        ->excludes(subset);
}

void addUnitsOption(CLI::App& command, RunOptions& options) {
    addWord(command, "--units", options.units, std::array{"percent", "decimal"},
            "How the file writes its yields (told from the 20Y)");
}

void addScenarioFileOptions(CLI::App& command, RunOptions& options) {
    addWord(command, "--step", options.step, kStepNames,
            "The step of the files (told from their times or columns)");
    addWord(command, "--factors", options.factors, std::array{"periodic", "cumulative"},
            "What their funds hold (told from the figures)");
    addText(command, "--mapping", options.mapping, "FILE",
            "Which columns of another layout hold which series");
}

void addReadingOptions(CLI::App& command, RunOptions& options, const std::string& start) {
    addText(command, "--start", options.start, "DATE", start);
    addUnitsOption(command, options);
    addWord(command, "--date-order", options.dateOrder, std::array{"mdy", "dmy"},
            "How the file writes its dates (told from them)");
    addText(command, "--sheet", options.sheet, "NAME",
            "The sheet of a workbook to read (told from their contents)");
}

void addDestinations(CLI::App& command, OutputOptions& output) {
    CLI::Option* project = addText(command, "--project", output.project, "FILE",
                                   "Add the run to a project, creating it if need be");
    addText(command, "--name", output.name, "TEXT", "The run's name in the project (the calibration's)")
        ->needs(project);
    CLI::Option* path =
        addText(command, "--export", output.exportPath, "PATH",
                "Write the scenarios: a folder for airg and workbook, else a file; or a .zip");
    addWord(command, "--format", output.format, kLayoutNames, "The layout of the export (airg)")->needs(path);
    CLI::Option* fixed = addWord(command, "--fixed", output.fixed, kFixedNames,
                                 "Export these fixed scenarios in place of the run's")
                             ->needs(path);
    addText(command, "--fixed-floor", output.fixedFloor, "RATE",
            "The floor of the New York 7 (New York's own rule)")
        ->needs(fixed);
    addText(command, "--ig-widening", output.investmentGradeWidening, "RATE",
            "How much the liquidity stress widens investment-grade spreads (100bp)")
        ->needs(fixed);
    addText(command, "--hy-widening", output.highYieldWidening, "RATE", "The same for high yield (300bp)")
        ->needs(fixed);
}

/// The commands, and what has been typed for them.
class Commands {
public:
    Commands();

    int dispatch(int argc, char** argv);

private:
    CLI::App& add(const std::string& name, const std::string& help, std::function<ExitCode()> action) {
        CLI::App* command = m_app.add_subcommand(name, help);
        m_actions[command] = std::move(action);
        return *command;
    }
    void addRunCommands();
    void addCalibrateCommand();
    void addProjectCommands();

    CLI::App m_app{"Generates economic scenarios and judges them against acceptance criteria.",
                   "plumbline-cli"};
    std::map<const CLI::App*, std::function<ExitCode()>> m_actions;
    RunOptions m_options;
    OutputOptions m_output;
    SearchOptions m_search;
    std::string m_path;
    std::string m_memo;
    bool m_levels = false;
    bool m_dates = false;
};

Commands::Commands() {
    m_app.set_version_flag("--version", "Plumbline " + std::string(programVersion()));
    m_app.require_subcommand(0, 1);
    addRunCommands();
    addCalibrateCommand();
    addProjectCommands();
    add("list", "List calibrations, starts, packs, series and parameters", [this] {
        return listCommand(m_output);
    }).add_flag("--json", m_output.json, "Print JSON in place of tables");
}

void Commands::addRunCommands() {
    CLI::App& run =
        add("run", "Generate scenarios and judge them", [this] { return runCommand(m_options, m_output); });
    addModelOptions(run, m_options);
    addText(run, "--curve", m_options.curve, "FILE", "A table of tenors and par yields");
    addReadingOptions(run, m_options,
                      "A business day since 1990, a month of the history, or the date to take from --curve "
                      "(the latest year end)");
    addText(run, "--shift", m_options.shift, "RATE", "Move the whole curve, as in 200bp");
    addCompleteOption(run, m_options);
    addText(run, "--shocks", m_options.shocks, "FILE",
            "Replay one scenario from a table of independent normals");
    addJudgingOptions(run, m_options, m_output);
    addResultOptions(run, m_options);
    addDestinations(run, m_output);
    addWord(run, "--step", m_options.step, kStepNames, "The step of the export (monthly)")->needs("--export");

    CLI::App& check = add("check", "Judge scenario files made elsewhere",
                          [this] { return checkCommand(m_path, m_options, m_output); });
    check.add_option("path", m_path, "A file, a workbook, a folder or a zip")->required();
    addReadingOptions(check, m_options, "The date that the scenarios start from (the manifest's)");
    addScenarioFileOptions(check, m_options);
    addText(check, "--exclusion", m_options.exclusion, "PATH",
            "The 16 scenarios of the exclusion test, read with the same options");
    addText(check, "--write-mapping", m_output.writeMapping, "FILE",
            "Save a guess at that mapping, and stop");
    addJudgingOptions(check, m_options, m_output);
    addResultOptions(check, m_options);
    addDestinations(check, m_output);

    CLI::App& curve = add("curve", "Print the starting curve that a file gives",
                          [this] { return curveCommand(m_options, m_output); });
    addText(curve, "file", m_options.curve, "FILE", "CSV, Treasury's XML or an Excel workbook")->required();
    addReadingOptions(curve, m_options, "The date to take (the latest)");
    curve.add_flag("--json", m_output.json, "Print JSON in place of a table");

    CLI::App& sweep = add("sweep", "Run from one start after another", [this] {
        if (m_levels == m_dates)
            throw InputError("sweep", "say which starts: give either --levels or --dates.");
        return sweepCommand(m_levels ? Sweep::Levels : Sweep::Dates, m_options, m_output);
    });
    sweep.add_flag("--levels", m_levels, "From 20Y yields of 1% to 10%");
    sweep.add_flag("--dates", m_dates, "From every preset date");
    addModelOptions(sweep, m_options);
    addCompleteOption(sweep, m_options);
    addJudgingOptions(sweep, m_options, m_output);
    addResultOptions(sweep, m_options);
}

void Commands::addCalibrateCommand() {
    CLI::App& command =
        add("calibrate", "Search for parameters that meet criteria, or resemble files", [this] {
            if (!m_search.like)
                return calibrateCommand(m_path, m_search, m_options, m_output);
            if (m_app.get_subcommand("calibrate")->count("--calibration") == 0)
                m_options.calibration = kCurrentFit;
            return imitateCommand(m_path, m_search, m_options, m_output);
        });
    command.add_option("--out", m_path, "The calibration file to write")->type_name("FILE")->required();
    addList(command, "--free", m_search.free, "KEY[=LOW:HIGH]",
            "A parameter to move, or a pattern such as \"rates.*\"; repeatable (all)");
    addList(command, "--require", m_search.required, "[PACK:]ID",
            "A criterion to meet, or a pattern such as \"T5.*\"; repeatable (all)");
    addList(command, "--want", m_search.wanted, "[PACK:]ID",
            "A criterion to meet if the required ones allow; repeatable");
    addList(command, "--start", m_search.starts, "DATE",
            "A start to meet them from; repeatable (the latest year end)");
    command.add_flag("--levels", m_search.atLevels,
                     "Also meet limits by starting level from 20Y yields of 1% to 10%");
    command.add_flag("--global", m_search.global, "Search the whole range, not only nearby; takes minutes");
    addText(command, "--rounds", m_search.rounds, "N", "The most rounds of search (20)");
    addText(command, "--name", m_output.name, "TEXT", "The calibration's name (the file's)");
    addText(command, "--title", m_search.title, "TEXT", "Its title (its name)");
    addText(command, "--curve", m_options.curve, "FILE", "A table of tenors and par yields");
    addText(command, "--shift", m_options.shift, "RATE", "Move the whole curve, as in 200bp");
    addModelOptions(command, m_options);
    addJudgingOptions(command, m_options, m_output);

    CLI::Option* like =
        addText(command, "--like", m_search.like, "PATH",
                "Resemble these scenario files, from their own start; the calibration is then "
                "three-factor-2026 unless one is given");
    for (const char* other : {"--require", "--want", "--levels", "--curve", "--shift", "--years", "--strict",
                              "--flat-tolerance", "--hump-tolerance"})
        like->excludes(other);
    addUnitsOption(command, m_options);
    addScenarioFileOptions(command, m_options);
    for (const char* name : {"--units", "--step", "--factors", "--mapping"})
        command.get_option(name)->needs(like);
}

void Commands::addProjectCommands() {
    CLI::App& show = add("show", "Print a project's stored runs without rerunning them",
                         [this] { return showCommand(m_path, m_options.monthly, m_output); });
    show.add_option("project", m_path, "A .plumb file")->required();
    show.add_flag("--monthly", m_options.monthly, "Figures at every month, not only every twelfth");
    show.add_flag("--json", m_output.json, "Print JSON in place of tables");
    show.add_flag("--strict", m_output.strict, "Exit with 1 if a criterion fails");

    CLI::App& verify = add("verify", "Rerun a project's stored runs and confirm every figure",
                           [this] { return verifyCommand(m_path, m_output); });
    verify.add_option("project", m_path, "A .plumb file")->required();
    addText(verify, "--threads", m_output.threads, "N", "The most threads to use (all)");
    verify.add_flag("--json", m_output.json, "Print JSON in place of text");

    CLI::App& report =
        add("report", "Write a project's memo", [this] { return reportCommand(m_path, m_memo); });
    report.add_option("project", m_path, "A .plumb file")->required();
    report.add_option("--out", m_memo, "A .pdf or .xlsx file")->type_name("FILE")->required();
}

int Commands::dispatch(int argc, char** argv) {
    try {
        std::vector<std::string> arguments = argumentsInUtf8(argc, argv);
        // The parser takes them from the back.
        std::ranges::reverse(arguments);
        m_app.parse(arguments);
    } catch (const CLI::Success& request) {
        return m_app.exit(request);
    } catch (const CLI::ParseError& error) {
        throw InputError("", fmt::format("{}. See --help.", error.what()));
    }
    if (m_app.get_subcommands().empty())
        throw InputError("", "a command is needed, such as run. See --help.");
    return m_actions.at(m_app.get_subcommands().front())();
}

int fail(ExitCode code, const char* message) noexcept {
    std::cerr << "plumbline-cli: " << message << '\n';
    return code;
}

} // namespace
} // namespace plumb

int main(int argc, char** argv) {
    using namespace plumb;
    try {
        // A usual run is so short that starting up and tearing down would be a quarter of it.
        const std::jthread warming([] {
            bundledHistory();
            parallelFor(2, {}, [](int) {});
        });
        prepareHeap();
        Commands commands;
        const int code = commands.dispatch(argc, argv);
        std::cout.flush();
        std::_Exit(code);
    } catch (const InputError& error) {
        return fail(kBadInput, error.what());
    } catch (const std::bad_alloc&) {
        return fail(kBadInput, "the run does not fit in memory. Run fewer scenarios, or a shorter horizon.");
    } catch (const std::exception& error) {
        return fail(kInternalError, error.what());
    }
}
