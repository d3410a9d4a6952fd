#include "app/cli/commands.h"
#include "core/run/result.h"

#include <CLI/CLI.hpp>
#include <fmt/core.h>
#include <fmt/format.h>

namespace plumb {
namespace {

void addText(CLI::App& command, const std::string& name, RunOptions::Text& into, const std::string& kind,
             const std::string& help) {
    command
        .add_option_function<std::string>(
            name, [&into](const std::string& text) { into = text; }, help)
        ->type_name(kind);
}

void addModelOptions(CLI::App& command, RunOptions& options) {
    command.add_option("--calibration", options.calibration, "A preset or a TOML file (airg)")
        ->type_name("NAME|FILE");
    command.add_option("--set", options.settings, "Change a parameter, as in rates.tau1=3.5%; repeatable")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
    command.add_flag("--nearest-correlations", options.nearestCorrelations,
                     "Replace invalid correlations by the nearest valid ones, and list the changes");
    addText(command, "--scenarios", options.scenarios, "N", "From 1 to 100000 (10000)");
    addText(command, "--years", options.years, "Y", "From 1 to 100 (30)");
    addText(command, "--seed", options.seed, "S", "From 0 to 2^53 - 1 (1)");
    addText(command, "--first", options.first, "K", "The number of the first scenario, up to 2000000000 (1)");
    command
        .add_option("--criteria", options.criteria,
                    "A pack, a TOML file or none; repeatable (the calibration's own)")
        ->type_name("PACK|FILE")
        ->allow_extra_args(false);
    command
        .add_option("--series", options.series, "Only these series, without shapes and correlations (all)")
        ->type_name("A,B")
        ->delimiter(',');
    command.add_flag("--monthly", options.monthly, "Figures at every month, not only every twelfth");
    addText(command, "--flat-tolerance", options.flatTolerance, "RATE",
            "The widest range of a flat curve (25bp)");
    addText(command, "--hump-tolerance", options.humpTolerance, "RATE",
            "The least height of a hump or valley (10bp)");
}

void addStartOptions(CLI::App& command, RunOptions& options) {
    addText(command, "--start", options.start, "DATE",
            "A preset date, a month of the history, or the date of --curve (the latest)");
    addText(command, "--curve", options.curve, "FILE", "A table of tenors and par yields");
    addText(command, "--units", options.units, "", "How --curve writes its rates (told from the 20Y)");
    command.get_option("--units")->check(CLI::IsMember({"percent", "decimal"}))->needs("--curve");
    addText(command, "--shift", options.shift, "RATE", "Move the whole curve, as in 200bp");
    addText(command, "--shocks", options.shocks, "FILE",
            "Replay one scenario from a CSV of independent normals");
}

void addOutputOptions(CLI::App& command, OutputOptions& output) {
    command.add_flag("--json", output.json, "Print JSON in place of tables");
    command.add_flag("--strict", output.strict, "Exit with 1 if a criterion fails");
}

int dispatch(int argc, char** argv) {
    CLI::App app("Generates economic scenarios and judges them against acceptance criteria.",
                 "plumbline-cli");
    app.set_version_flag("--version", "Plumbline " + std::string(programVersion()));
    app.require_subcommand(0, 1);
    RunOptions options;
    OutputOptions output;
    std::string projectFile;

    CLI::App& run = *app.add_subcommand("run", "Generate scenarios and judge them");
    addModelOptions(run, options);
    addStartOptions(run, options);
    addOutputOptions(run, output);
    addText(run, "--threads", output.threads, "N", "The most threads to use (all)");
    addText(run, "--project", output.project, "FILE", "Add the run to a project, creating it if need be");
    addText(run, "--name", output.name, "TEXT", "The run's name in the project (the calibration's)");
    run.get_option("--name")->needs("--project");

    CLI::App& sweep = *app.add_subcommand("sweep", "Run from one start after another");
    CLI::Option* levels = sweep.add_flag("--levels")->description("From 20Y yields of 1% to 10%");
    CLI::Option* dates = sweep.add_flag("--dates")->description("From every preset date")->excludes(levels);
    addModelOptions(sweep, options);
    addOutputOptions(sweep, output);
    addText(sweep, "--threads", output.threads, "N", "The most threads to use (all)");

    CLI::App& show = *app.add_subcommand("show", "Print a project's stored runs without rerunning them");
    show.add_option("project", projectFile, "A .plumb file")->required();
    show.add_flag("--monthly", options.monthly, "Figures at every month, not only every twelfth");
    addOutputOptions(show, output);

    CLI::App& list = *app.add_subcommand("list", "List calibrations, starts, packs, series and parameters");
    list.add_flag("--json", output.json, "Print JSON in place of tables");

    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        throw InputError("", fmt::format("{}. See --help.", error.what()));
    }
    if (run.parsed())
        return runCommand(options, output);
    if (sweep.parsed() && !*levels && !*dates)
        throw InputError("sweep", "say which starts: add --levels or --dates.");
    if (sweep.parsed())
        return sweepCommand(*levels ? Sweep::Levels : Sweep::Dates, options, output);
    if (show.parsed())
        return showCommand(projectFile, options.monthly, output);
    if (list.parsed())
        return listCommand(output);
    throw InputError("", "a command is needed, such as run. See --help.");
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
        return dispatch(argc, argv);
    } catch (const InputError& error) {
        return fail(kBadInput, error.what());
    } catch (const std::bad_alloc&) {
        return fail(kBadInput, "the run does not fit in memory. Run fewer scenarios, or a shorter horizon.");
    } catch (const std::exception& error) {
        return fail(kInternalError, error.what());
    }
}
