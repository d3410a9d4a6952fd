#include "core/report/release_changes.h"

#include "core/report/run_snapshots.h"
#include "core/studies/peers.h"
#include "core/studies/reserve_tables.h"

#include <fmt/format.h>

namespace plumb {
namespace {

/// The series whose percentiles are compared.
constexpr std::array kMovedSeries{"ust_1y", "ust_10y", "ust_20y", "equity_us", "ig_5_10"};

Table percentileChanges(const RunOutput& earlier, const RunOutput& later) {
    Table table = makeTable("Changes in percentiles", "Percentile", {"Then", "Now", "Change"});
    for (const char* id : kMovedSeries) {
        const SeriesStatistics *then = earlier.findStatistics(id), *now = later.findStatistics(id);
        const SeriesInfo series = seriesInfo(id);
        for (const int year : {1, 10, 30})
            for (const std::string_view name : {"p5", "p50", "p95"}) {
                if (then == nullptr || now == nullptr || !then->byMonth.contains(12 * year) ||
                    !now->byMonth.contains(12 * year))
                    continue;
                const auto figure =
                    static_cast<size_t>(std::ranges::find(Summary::kNames, name) - Summary::kNames.begin());
                const double before = then->byMonth.at(12 * year)[figure],
                             after = now->byMonth.at(12 * year)[figure];
                table.rows.push_back(
                    {{fmt::format("{}, year {}, {}", series.label, year,
                                  name == "p50" ? "median" : fmt::format("{}th", name.substr(1)))},
                     numberCell(before, series.unit),
                     numberCell(after, series.unit),
                     series.wealth ? changeCell(after - before, series.unit, defaultDecimals(series.unit))
                                   : changeCell(after - before, Unit::BasisPoints, 0)});
            }
    }
    return table;
}

Study releaseChangesPage(StudyContext& context) {
    std::vector<ComparedResult> others = context.peers;
    std::erase_if(others, [&](const ComparedResult& peer) { return peer.result.get() == &context.result(); });
    if (context.baseline)
        others.push_back({"Baseline", kNeutralColor, context.baseline});
    if (others.empty())
        return unavailable("The other candidate has not finished its run yet.");
    // The usual comparison is with the latest set of files that starts earlier.
    const ComparedResult& previous = *std::ranges::max_element(others, {}, [&](const ComparedResult& peer) {
        const RunRequest& request = peer.result->request;
        return std::tuple(request.start().date < context.request().start().date,
                          request.isImported() == context.request().isImported(), request.start().date);
    });
    const std::string chosen = context.offerChoice("since", "Since",
                                                   transformed(others,
                                                               [](const ComparedResult& peer) {
                                                                   return Choice{peerKey(peer), peer.name};
                                                               }),
                                                   peerKey(previous));
    const ComparedResult& earlier = *findBy(others, chosen, peerKey);
    context.shown().series.insert(kMovedSeries.begin(), kMovedSeries.end());
    context.shown().verdicts = context.shown().reserves = true;
    const ComparedResult* own = findIf(
        context.peers, [&](const ComparedResult& peer) { return peer.result.get() == &context.result(); });
    Study study =
        releaseChangesStudy(earlier.label(), *earlier.result,
                            own != nullptr ? own->label() : context.request().sourceName(), context.result());
    study.tables = {stackTables(study.tables)};
    // The counts of verdicts are long, and would push the changes off the screen.
    for (std::vector<Table::Cell>& row : study.tables.front().rows)
        for (Table::Cell& cell : std::span(row).subspan(1))
            cell.text = cell.text.substr(0, cell.text.find(", ", cell.text.find(", ") + 1));
    return study;
}

} // namespace

Study releaseChangesStudy(const std::string& earlierName, const RunOutput& earlier,
                          const std::string& laterName, const RunOutput& later) {
    const auto snapshotOf = [](const std::string& name, const RunOutput& output) {
        RunSnapshot run = snapshotRun({"", output.request, nullptr, &output}, {});
        run.title = fmt::format("{} ({})", name, describe(output.request.start()));
        // The headline names the two sets and their dates.
        std::erase_if(run.facts, [](const RunFact& fact) {
            return fact.part == RunFact::Part::Run && (fact.key == "generator" || fact.key == "start");
        });
        return run;
    };
    const RunSnapshot then = snapshotOf(earlierName, earlier), now = snapshotOf(laterName, later);
    Study study = changesStudy(then, now);
    study.headline = fmt::format("These are the changes from {} to {}.", then.title, now.title);
    study.remark = "The verdicts shown are those that changed or that fail in either set.";
    if (!later.reserves.empty())
        study.remark += " If either run uses a subset, part of the change in a reserve is sampling error.";
    // The percentiles follow the tables of the run and the curve.
    if (Table percentiles = percentileChanges(earlier, later); !percentiles.rows.empty())
        study.tables.insert(study.tables.begin() + 2, std::move(percentiles));
    return study;
}

const PageDescriptor kReleaseChangesPage{"what-moved", "What moved",      releaseChangesPage,
                                         requirePeer,  kNeverNeedsEngine, /*showsPeers=*/true};

} // namespace plumb
