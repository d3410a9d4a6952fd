#include "app/cli/commands.h"

#include "core/compute/parallel.h"
#include "core/io/result_json.h"
#include "core/io/result_text.h"
#include "core/project/project.h"
#include "core/run/engine.h"
#include "core/text/text_file.h"

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

namespace plumb {
namespace {

constexpr int kMostThreads = 1024;

std::optional<ThreadLimit> threadLimit(const OutputOptions& output) {
    if (!output.threads)
        return std::nullopt;
    const std::int64_t threads = wholeNumber("threads", *output.threads);
    if (threads < 1 || threads > kMostThreads)
        throw InputError("threads", fmt::format("{} is outside the limit of 1 to {}.", threads,
                                                formatCount(kMostThreads)));
    return ThreadLimit(static_cast<int>(threads));
}

/// Reports progress only once a run has kept the user waiting.
Job reportingJob() {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::seconds pause{2};
    return {{},
            [next = std::make_shared<Clock::time_point>(Clock::now() + pause),
             pause](double fraction, std::string_view stage) {
                if (Clock::now() < *next)
                    return;
                *next = Clock::now() + pause;
                fmt::print(stderr, "{:3.0f}% {}\n", 100 * fraction, stage);
            }};
}

void printNotices(const Notices& notices) {
    for (const std::string& notice : notices)
        fmt::print(stderr, "Notice: {}\n", notice);
}

void print(const std::string& text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
        throw InputError("standard output", "the result could not be written. Is the disk full?");
}

ExitCode exitCodeFor(std::span<const NamedResult> runs, const OutputOptions& output) {
    const bool failed = std::ranges::any_of(
        runs, [](const NamedResult& run) { return score(run.result->findings).fail > 0; });
    return output.strict && failed ? kCriterionFailed : kDone;
}

} // namespace

ExitCode runCommand(const RunOptions& options, const OutputOptions& output) {
    Notices notices;
    const RunRequest request = requestFrom(options, notices);
    const auto limit = threadLimit(output);
    if (output.project)
        checkProjectPath(pathFromUtf8(*output.project));

    RunResult result = Engine().run(request, output.project ? Detail::Full : Detail::Printed, reportingJob());
    result.notices.insert(result.notices.begin(), notices.begin(), notices.end());
    const NamedResult run{output.name.value_or(request.calibration.name), &result};
    if (output.project)
        addRun(pathFromUtf8(*output.project), run.name, result);
    printNotices(result.notices);
    print(output.json ? resultJson(result) : resultText(result));
    return exitCodeFor({&run, 1}, output);
}

ExitCode sweepCommand(Sweep kind, const RunOptions& options, const OutputOptions& output) {
    Notices notices;
    RunRequest request = requestFrom(options, notices);
    if (kind == Sweep::Levels && options.criteria.empty() && addLevelCriteria(request))
        notices.emplace_back(
            "The calibration's own packs have no limits by starting level, so naic-2023 was added.");
    const auto limit = threadLimit(output);
    Engine engine;
    const std::vector<SweepRun> results =
        sweep(engine, request, kind, output.json ? Detail::Printed : Detail::Verdicts, reportingJob());
    std::vector<NamedResult> runs;
    for (const SweepRun& run : results) {
        runs.push_back({run.name, &run.result});
        for (const std::string& notice : run.result.notices)
            notices.push_back(run.name + ": " + notice);
    }
    printNotices(notices);
    print(output.json ? runsJson(runs) : sweepText(runs));
    return exitCodeFor(runs, output);
}

ExitCode showCommand(const std::string& projectFile, bool monthly, const OutputOptions& output) {
    const Project project = openProject(pathFromUtf8(projectFile));
    std::list<RunResult> results;
    std::vector<NamedResult> runs;
    Notices notices;
    for (const Candidate& candidate : project.candidates) {
        if (!candidate.upToDate())
            notices.push_back(candidate.name + (candidate.result
                                                    ? " was edited after its stored run, which is shown."
                                                    : " has no stored run."));
        if (!candidate.result)
            continue;
        results.emplace_back(*candidate.result).request.monthly |= monthly;
        runs.push_back({candidate.name, &results.back()});
    }
    printNotices(notices);
    print(output.json ? runsJson(runs) : runsText(runs));
    return exitCodeFor(runs, output);
}

ExitCode listCommand(const OutputOptions& output) {
    print(output.json ? catalogueJson() : catalogueText());
    return kDone;
}

} // namespace plumb
