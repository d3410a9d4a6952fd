// The subcommands that find a model's parameters and write them as a calibration.
#include "app/cli/console.h"
#include "app/cli/strict.h"
#include "core/files/input_files.h"
#include "core/files/text_file.h"
#include "core/io/exports/output_check.h"
#include "core/io/results/result_json.h"
#include "core/io/results/result_text.h"
#include "core/run/replay_request.h"
#include "core/studies/gap_studies.h"
#include "core/studies/recovery_studies.h"
#include "core/studies/search_studies.h"

namespace plumb {
namespace {

constexpr int kMaxRounds = 1000;

} // namespace

ExitCode calibrateCommand(const std::string& file, const SearchOptions& searchOptions, RunOptions options,
                          const OutputOptions& output) {
    Notices notices;
    CriteriaSearch search{.atLevels = searchOptions.atLevels, .global = searchOptions.global};
    if (searchOptions.starts.empty())
        search.request = buildRequest(options, notices);
    for (const std::string& start : searchOptions.starts) {
        options.start = start;
        Notices repeated;
        RunRequest request = buildRequest(options, search.starts.empty() ? notices : repeated);
        search.starts.push_back(request.start());
        if (search.starts.size() == 1)
            search.request = std::move(request);
    }
    search.free = parseFreeParameters(search.request, searchOptions.free);
    const bool all = searchOptions.required.empty() && searchOptions.wanted.empty();
    search.aims =
        aimsMatching(search.request.packs, all ? std::vector<std::string>{"*"} : searchOptions.required,
                     searchOptions.wanted, searchOptions.fromMonthEnds);
    if (searchOptions.rounds)
        search.rounds = parseCountOption("rounds", *searchOptions.rounds, kMaxRounds);
    const auto limit = threadLimit(output);
    const std::filesystem::path path = pathFromUtf8(file);
    checkCalibrationOutput(path);

    Engine engine(SeriesCache::ShockPolicy::Keep);
    const SearchOutcome outcome = calibrate(search, engine, reportingJob());
    Calibration fitted =
        fittedCalibration(search.request, outcome.values, output.name.value_or(pathToUtf8(path.stem())));
    fitted.title = searchOptions.title.value_or(fitted.title);
    DeferredWriteErrors writes;
    writes.attempt([&] { writeTextFile(path, calibrationToml(fitted)); });
    printNotices(notices);
    print(output.json ? searchJson(outcome) : studyText(searchStudy(search.request, outcome)));
    writes.finish();
    return output.strict ? strictExitCode(search, outcome, engine) : kDone;
}

ExitCode fitToFilesCommand(const std::string& file, const SearchOptions& searchOptions, RunOptions options,
                           const OutputOptions& output) {
    if (searchOptions.starts.size() > 1)
        throw InputError(ErrorCode::ConflictingOptions, "start",
                         "scenario files have one start. With --like, give their date once.");
    Notices notices;
    ImitationSearch imitation{.global = searchOptions.global};
    imitation.model = buildRequest(options, notices);
    imitation.free = parseFreeParameters(imitation.model, searchOptions.free);
    if (searchOptions.rounds)
        imitation.rounds = parseCountOption("rounds", *searchOptions.rounds, kMaxRounds);
    for (const std::string& setting : options.settings)
        imitation.held.emplace_back(trimmed(std::string_view(setting).substr(0, setting.find('='))));
    const auto limit = threadLimit(output);
    const std::filesystem::path path = pathFromUtf8(file);
    checkOutputFile(path);
    if (!searchOptions.starts.empty())
        options.start = searchOptions.starts.front();
    options.histories.clear();
    imitation.files = buildRequest(searchOptions.like.value(), options, reportingJob(), notices);
    // The files and their mapping are now among the inputs.
    checkCalibrationOutput(path);
    std::ranges::copy(imitation.files.imported().notices, std::back_inserter(notices));

    Engine engine(SeriesCache::ShockPolicy::Keep);
    ImitationOutcome outcome =
        fitToFiles(imitation, output.name.value_or(pathToUtf8(path.stem())), engine, reportingJob());
    Calibration& fitted = outcome.fitted.model().calibration;
    fitted.title = searchOptions.title.value_or(fitted.title);
    DeferredWriteErrors writes;
    writes.attempt([&] { writeTextFile(path, calibrationToml(fitted)); });
    outcome.notices.insert(outcome.notices.begin(), notices.begin(), notices.end());
    printNotices(outcome.notices);
    print(output.json ? imitationJson(outcome) : studyText(imitationStudy(imitation.model, outcome)));
    writes.finish();
    return kDone;
}

ExitCode recoverCommand(const std::string& path, const RecoverOptions& recover, const RunOptions& options,
                        const OutputOptions& output) {
    const auto limit = threadLimit(output);
    for (const RunOptions::Text& input : {RunOptions::Text(path), recover.against})
        if (input)
            recordInput(pathFromUtf8(*input));
    if (recover.out)
        checkOutputFile(pathFromUtf8(*recover.out));
    Notices notices;
    const RunRequest files = buildRequest(path, options, reportingJob(), notices);
    Engine engine;
    const Recovery recovery = recoverForReplay(files, engine, notices, reportingJob());
    std::optional<ReplayAccuracy> accuracy;
    if (recover.against) {
        RunOptions undated = options;
        undated.start.reset();
        accuracy = measureReplayAccuracy(recovery.replay,
                                         buildRequest(*recover.against, undated, reportingJob(), notices),
                                         engine, reportingJob());
    }
    DeferredWriteErrors writes;
    if (recover.out)
        writes.attempt([&] {
            const std::filesystem::path file = pathFromUtf8(*recover.out);
            checkCalibrationOutput(file);
            writeTextFile(file,
                          calibrationToml(toCalibration(makeReplayRequest(files, recovery.replay),
                                                        output.name.value_or(pathToUtf8(file.stem())))));
        });
    printNotices(notices);
    print(output.json ? recoveryJson(recovery, accuracy, notices)
                      : studyText(recoveryStudy(recovery)) +
                            (accuracy ? '\n' + studyText(replayAccuracyStudy(*accuracy)) : ""));
    writes.finish();
    return kDone;
}

} // namespace plumb
