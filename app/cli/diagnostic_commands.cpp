// The subcommands that test a model by running it from many starting curves.
#include "app/cli/console.h"
#include "core/io/results/backtest_json.h"
#include "core/io/results/result_json.h"
#include "core/io/results/result_text.h"
#include "core/models/series.h"
#include "core/studies/stability_studies.h"

namespace plumb {

ExitCode backtestCommand(const RunOptions& options, const std::vector<std::string>& others,
                         const OutputOptions& output) {
    const auto limit = threadLimit(output);
    Notices notices;
    std::vector<RunRequest> requests{buildRequest(options, notices)};
    for (const std::string& calibration : others)
        requests.push_back(buildRequest({.calibration = calibration,
                                         .scenarios = options.scenarios,
                                         .seed = options.seed,
                                         .first = options.first},
                                        notices));
    Engine engine(SeriesCache::ShockPolicy::Keep);
    Backtests backtests;
    for (const RunRequest& request : requests)
        backtests.push_back({request.sourceName() + (changedKeys(request).empty() ? "" : " (edited)"), 0,
                             runBacktest(request, engine, reportingJob())});
    if (const int count = backtests.front().outcome.scenarios; count != requests.front().scenarioCount())
        notices.push_back("A backtest takes from 1,000 to 10,000 scenarios, so this one has " +
                          formatCount(count) + '.');
    Study study = backtestStudy(backtests, kSlope, 12);
    study.tables.push_back(missedStartsTable(backtests, kSlope, 12));
    printNotices(notices);
    print(output.json ? backtestJson(backtests, notices) : studyText(study));
    return kDone;
}

ExitCode stabilityCommand(bool bumps, const RunOptions& options, const OutputOptions& output) {
    const auto limit = threadLimit(output);
    Notices notices;
    const RunRequest request = buildRequest(options, notices);
    Engine engine(SeriesCache::ShockPolicy::Keep);
    const Stability stability = measureStability(
        request, bumps ? StartVariation::Bumps : StartVariation::MonthEnds, engine, reportingJob());
    Study study = stabilityStudy(stability);
    study.tables.push_back(eachStartTable(stability));
    printNotices(notices);
    print(output.json ? studyJson(study, notices) : studyText(study));
    return kDone;
}

} // namespace plumb
