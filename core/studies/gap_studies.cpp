#include "core/studies/gap_studies.h"

#include "core/market/curve.h"
#include "core/models/series.h"
#include "core/studies/all_pages.h"
#include "core/studies/fans.h"
#include "core/studies/peers.h"
#include "core/studies/search_studies.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

constexpr const char* kNoOtherCandidate =
    "There is nothing to compare with until a second candidate has run. Add one, or import scenario files.";

/// The names by which column titles refer to the two sets.
struct Names {
    std::string target;
    std::string found;
};

void addGapCells(std::vector<Table::Cell>& row, const StatisticGap& gap) {
    const SeriesInfo series = seriesInfo(gap.statistic.series);
    const bool isPercentile = gap.statistic.kind == ComparedStatistic::Kind::Percentile;
    const bool isYield = !series.wealth && gap.statistic.kind != ComparedStatistic::Kind::Inversion;
    const Unit unit = isPercentile ? series.unit : isYield ? Unit::BasisPoints : Unit::Percent;
    const int decimals = unit == Unit::BasisPoints ? 0 : 2;
    row.push_back(numberCell(gap.target, unit, decimals));
    row.push_back(numberCell(gap.found, unit, decimals));
    row.push_back(isYield ? numberCell(gap.size(), Unit::BasisPoints, 0)
                          : numberCell(isPercentile ? std::expm1(gap.size()) : gap.size(), Unit::Percent, 1));
}

Table percentileTable(std::span<const StatisticGap> gaps, const Names& names) {
    Table table = makeTable("Percentiles side by side", "Series", {"Time"});
    for (const char* level : {"p5", "Median", "p95"})
        for (const std::string& title :
             {fmt::format("{}, {}", level, names.target), names.found, std::string("Gap")})
            table.columns.push_back({title});
    for (const StatisticGap& gap : gaps) {
        const ComparedStatistic& statistic = gap.statistic;
        if (!statistic.isCentral())
            continue;
        if (statistic.percentile == Summary::P5)
            table.addRow(seriesInfo(statistic.series).shortLabel)
                .push_back({capitalized(describeMonth(statistic.month))});
        addGapCells(table.rows.back(), gap);
    }
    return table;
}

Table movementTable(std::span<const StatisticGap> gaps, const Names& names) {
    Table table = makeTable("Volatilities and inversions side by side", "Figure",
                            {capitalized(names.target), capitalized(names.found), "Gap"});
    for (const StatisticGap& gap : gaps) {
        const std::string series = seriesInfo(gap.statistic.series).shortLabel;
        if (gap.statistic.kind == ComparedStatistic::Kind::Volatility)
            addGapCells(table.addRow("Volatility, " + series), gap);
        if (gap.statistic.kind == ComparedStatistic::Kind::Inversion)
            addGapCells(
                table.addRow("Inverted, " + series + '/' + seriesInfo(gap.statistic.longer).shortLabel), gap);
    }
    return table;
}

/// Returns text such as "9 bp in the yields' 5th, 50th and 95th percentiles, … and 1.2% in …".
std::string describe(const RmsGaps& gaps) {
    std::vector<std::string> parts;
    const auto add = [&](double gap, fmt::format_string<double&> format) {
        if (!std::isnan(gap))
            parts.push_back(fmt::format(format, gap));
    };
    add(1e4 * gaps.yields, "{:.0f} bp in the yields' 5th, 50th and 95th percentiles");
    add(1e4 * gaps.yieldVolatility, "{:.0f} bp in their volatilities");
    add(100 * gaps.inversions, "{:.1f} points in the shares of inverted curves");
    add(100 * gaps.wealth, "{:.1f}% in the equity wealth factors");
    return joinList(parts, "and");
}

ComparedResult offerOtherPeer(StudyContext& context) {
    std::vector<ComparedResult> others = context.peers;
    std::erase_if(others, [&](const ComparedResult& peer) { return peer.result.get() == &context.result(); });
    if (others.empty())
        throw InputError(ErrorCode::NoResult, "", kNoOtherCandidate);
    std::vector<Choice> choices;
    std::string latestFiles;
    for (const ComparedResult& peer : others) {
        choices.push_back({peerKey(peer), peer.name.substr(0, 40)});
        if (peer.result->request.isImported())
            latestFiles = choices.back().word;
    }
    return *findBy(others, context.offerChoice("other", "Beside", choices, latestFiles), peerKey);
}

Study gapStudy(StudyContext& context) {
    const ComparedResult other = offerOtherPeer(context);
    const std::string shown = context.offerChoice(
        "table", "Table", {{"percentiles", "Percentiles"}, {"movement", "Volatilities and inversions"}});
    const RunRequest& target = other.result->request;
    const std::vector<StatisticGap> gaps =
        gapsBetween(context.engine().scenarios(target, context.job()), context.scenarios(), context.job());
    if (gaps.empty())
        return unavailable("These two have no Treasury yield or equity index in common.");

    Study study{.headline = fmt::format("The gaps (root mean square) are {}.", describe(rmsGaps(gaps))),
                .remark =
                    fmt::format("A gap is this candidate less {}. Solid lines are medians, and dashed ones "
                                "the 5th and 95th percentiles.",
                                other.label())};
    if (!matchesWithinRounding(target.start().curve(), context.request().start().curve()))
        study.remark += " The two do not start from the same curve.";
    std::vector<ComparedResult> both{other};
    std::ranges::copy_if(context.peers, std::back_inserter(both),
                         [&](const ComparedResult& peer) { return peer.result.get() == &context.result(); });
    study.remark += describeStartingDifferences(both);
    for (const char* id : {"ust_1y", "ust_20y", "equity_us"})
        if (ChartData chart = overlaidFans(both, id); chart.fans.size() == 2) {
            context.shown().series.insert(id);
            study.charts.push_back(std::move(chart));
        }
    const Names names{target.isImported() ? "files" : "other", "this"};
    study.tables.push_back(shown == "percentiles" ? percentileTable(gaps, names)
                                                  : movementTable(gaps, names));
    return study;
}

} // namespace

const PageDescriptor kGapsPage{
    "gaps",
    "Gaps",
    gapStudy,
    [](auto& context) { return require(requirePeer(context).reason.empty(), kNoOtherCandidate); },
    kAlwaysNeedsEngine,
    /*showsPeers=*/true};

Study imitationStudy(const RunRequest& model, const ImitationOutcome& outcome) {
    Study study{
        .headline = fmt::format(
            "On seed {}, which the search never saw, the gaps to the files (root mean square) are {}.",
            outcome.confirmingSeed, describe(rmsGaps(outcome.after))),
        .remark = fmt::format("Before the fit they were {}.", describe(rmsGaps(outcome.before)))};
    addCaveats(study, outcome.fitted.parameters());
    const Names names{"files", "fit"};
    study.tables = {percentileTable(outcome.after, names), movementTable(outcome.after, names)};
    if (!outcome.moved.empty())
        study.tables.push_back(
            movesTable(resolvedParameters(model), outcome.fitted.parameters(), outcome.moved));
    return study;
}

} // namespace plumb
