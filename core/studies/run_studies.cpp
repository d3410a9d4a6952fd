#include "core/studies/all_pages.h"

#include "core/models/series.h"
#include "core/run/sweep.h"
#include "core/studies/fans.h"
#include "core/studies/result_tables.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

std::string offerAnySeries(StudyContext& context) {
    return context.offerSeries(context.result().series, tenorSeries(kLong));
}

bool fanNeedsEngine(StudyContext& context) {
    return context.chosen("paths") == "1" || context.lacksStatistics({offerAnySeries(context)});
}

Study fanStudy(StudyContext& context) {
    const std::string id = offerAnySeries(context);
    const RunRequest& request = context.request();
    ChartData::Trace past =
        historyTrace(id, context.history(), request.start().date, -std::max(5.0, request.months() / 18.0), 0);
    const bool withHistory =
        !past.x.empty() &&
        context.offerFlag("history", "History", true,
                          "Monthly averages before the start, from the Federal Reserve and the US Treasury.");
    const bool withPaths = context.offerFlag("paths", "Sample paths", false, "The first few scenarios.");

    Study study;
    if (seriesInfo(id).family == SeriesFamily::Treasury)
        addCaveats(study, context.result().parameters);
    ChartData& chart = study.charts.emplace_back(fanChart(context.fan(id)));
    if (withPaths) {
        const ScenarioSet& set = context.scenarios();
        const PathsPtr paths = set.paths(id, context.job());
        for (int scenario = 0; scenario < std::min(8, set.scenarios); ++scenario) {
            ChartData::Trace& path = chart.traces.emplace_back(scenarioTrace(*paths, scenario, set.step));
            path.name = "Sample paths";
            path.style = ChartData::Trace::Style::Thin;
        }
    }
    if (withHistory) {
        past.name += past.x.back() < 0 ? " to " + formatMonth(context.history().last()) : "";
        chart.traces.push_back(std::move(past));
    }
    return study;
}

bool statisticsNeedEngine(StudyContext& context) {
    return context.chosen("rows") != "all" && context.lacksStatistics({offerAnySeries(context)});
}

Study statisticsStudy(StudyContext& context) {
    const std::string rows = context.offerChoice(
        "rows", "Rows",
        {{"years", "Every year"}, {"months", "Every month"}, {"all", "All series at the key horizons"}});
    if (rows != "all")
        return {.tables = {statisticsTable({&context.statistics(offerAnySeries(context))},
                                           rows == "years" ? StatisticsRows::EveryYear
                                                           : StatisticsRows::EveryMonth)}};
    const auto series = transformed(context.result().statistics, [&](const SeriesStatistics& stored) {
        return &context.statistics(stored.id);
    });
    return {.tables = {statisticsTable(series, StatisticsRows::KeyHorizons)}};
}

Study sweepStudy(StudyContext& context) {
    const std::vector<Choice> starts{{"levels", "20Y from 1% to 10%"}, {"dates", "Every preset date"}};
    const Sweep kind =
        context.offerChoice("starts", "Starts", starts) == "levels" ? Sweep::Levels : Sweep::Dates;
    const bool all = context.offerFlag("all", "All criteria", false,
                                       "Also those for review, and those that no start changes.");
    RunRequest request = context.request();
    request.complete = false;
    Study study;
    if ((kind == Sweep::Levels || request.packs.empty()) && addLevelCriteria(request))
        study.remark = "The pack naic-2023 is added here, for its limits by starting level.";
    for (Pack& pack : request.packs)
        std::erase_if(pack.criteria,
                      [&](const Criterion& criterion) { return !all && criterion.isReview(); });

    const std::vector<SweepRun> runs =
        runSweep(context.engine(), request, kind, ResultDetail::Verdicts, context.job());
    Table& table =
        study.tables.emplace_back(makeTable("Sweep", "Criterion", transformed(runs, &SweepRun::name)));
    const auto failing =
        std::ranges::count_if(runs, [](const SweepRun& run) { return score(run.result.findings).fail > 0; });
    const std::vector<Finding>& first = runs.front().result.findings;
    for (size_t i = 0; i < first.size(); ++i) {
        const auto differs = [&](const SweepRun& run) {
            return formatValue(first[i], run.result.findings[i].value) !=
                       formatValue(first[i], first[i].value) ||
                   run.result.findings[i].verdict == Verdict::Fail;
        };
        if (!all && std::ranges::none_of(runs, differs))
            continue;
        std::vector<Table::Cell>& row =
            table.addRow(request.packs.size() > 1 ? first[i].pack + "  " + first[i].id : first[i].id);
        row[0].tip = first[i].title;
        for (const SweepRun& run : runs)
            row.push_back(markedValueCell(run.result.findings[i]));
    }
    study.headline = failing == 0
                         ? "Nothing fails from any of these starts."
                         : fmt::format("Something fails from {} of the {} starts.", failing, runs.size());
    study.activate = [kind](RunRequest& candidate, size_t, size_t column) {
        if (column > 0)
            candidate.start() = sweepStarts(kind).at(column - 1);
    };
    return study;
}

} // namespace

const PageDescriptor kFanPage{"fan", "Fan charts", fanStudy, kAlwaysAvailable, fanNeedsEngine};
const PageDescriptor kStatisticsPage{"statistics", "Statistics", statisticsStudy, kAlwaysAvailable,
                                     statisticsNeedEngine};
const PageDescriptor kSweepPage{"sweep", "From other starts", sweepStudy, requireModelToRerun};

} // namespace plumb
