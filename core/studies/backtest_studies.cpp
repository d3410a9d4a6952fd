#include "core/studies/backtest_studies.h"

#include "core/models/series.h"
#include "core/studies/all_pages.h"
#include "core/studies/peers.h"
#include "core/text/words.h"

#include <fmt/format.h>

namespace plumb {
namespace {

using Style = ChartData::Trace::Style;

std::string horizonName(int months) {
    return months < 12    ? fmt::format("{} months", months)
           : months == 12 ? "1 year"
                          : fmt::format("{} years", months / 12);
}

double decimalYear(Date date) {
    return static_cast<int>(date.year()) + static_cast<unsigned>(date.month()) / 12.0;
}

ChartData rankChart(const Backtests& backtests, const std::string& series, int horizon) {
    ChartData chart{.title = fmt::format("{} after {}: rank of the actual value",
                                         seriesInfo(series).shortLabel, horizonName(horizon)),
                    .x = {"Share of scenarios below the actual value", Unit::Percent},
                    .y = {"Share of starts", Unit::Percent},
                    .paletteColors = true};
    constexpr double kBinWidth = 1.0 / Coverage::kRankBins;
    for (const auto& [label, color, backtest] : backtests)
        if (const Coverage* coverage = backtest.find(series, horizon)) {
            ChartData::Trace& bars = chart.traces.emplace_back(ChartData::Trace{label, Style::Bars, color});
            for (const double share : coverage->rankHistogram())
                addPoint(bars, (static_cast<double>(bars.x.size()) + 0.5) * kBinWidth, share);
        }
    chart.markers = {{.name = "Expected", .onX = false, .at = kBinWidth}};
    return chart;
}

ChartData bandChart(const Backtests& backtests, const std::string& series, int horizon) {
    ChartData chart{.title = fmt::format("{} after {}: 1% to 99% band and misses",
                                         seriesInfo(series).shortLabel, horizonName(horizon)),
                    .x = {"Start of the forecast", Unit::Number},
                    .y = {seriesInfo(series).measure, Unit::Percent},
                    .paletteColors = true};
    ChartData::Trace actual{"Actual", Style::Line, kNeutralColor};
    for (const auto& [label, color, backtest] : backtests) {
        const Coverage* const coverage = backtest.find(series, horizon);
        if (coverage == nullptr)
            continue;
        const std::vector<Forecast>& forecasts = coverage->forecasts;
        actual.x = transformed(forecasts, [](const Forecast& each) { return decimalYear(each.start); });
        actual.y = transformed(forecasts, &Forecast::actual);
        chart.traces.push_back(
            {label, Style::Dashed, color, actual.x, transformed(forecasts, &Forecast::high)});
        chart.traces.push_back({"", Style::Dashed, color, actual.x, transformed(forecasts, &Forecast::low)});
        ChartData::Trace& misses = chart.traces.emplace_back(ChartData::Trace{"", Style::Points, color});
        for (const Forecast& each : forecasts)
            if (each.missed())
                addPoint(misses, decimalYear(each.start), each.actual);
    }
    for (int year = 1995; !actual.x.empty() && year <= actual.x.back(); year += 5)
        chart.x.ticks[year] = std::to_string(year);
    chart.traces.push_back(std::move(actual));
    return chart;
}

Table::Cell coverageCell(const Coverage* coverage) {
    if (coverage == nullptr)
        return numberCell(kUndefined, Unit::Percent);
    Table::Cell cell = numberCell(coverage->shareOutside(), Unit::Percent, 1);
    cell.tip = fmt::format("Of {} starts, {} ended below the band and {} above it.",
                           coverage->forecasts.size(), formatFixed(coverage->shareBelow(), Unit::Percent, 1),
                           formatFixed(coverage->shareAbove(), Unit::Percent, 1));
    return cell;
}

Table coverageTable(const Backtests& backtests) {
    Table table =
        makeTable("Share of starts that missed", "Series",
                  transformed(kBacktestHorizons, [](int months) { return "After " + horizonName(months); }));
    table.columns.insert(table.columns.begin() + 1, {"Candidate", Table::Column::Kind::Text});
    std::vector<std::string> ids = backtestSeries();
    // The slope comes first, because it is the series that models most often miss.
    std::ranges::rotate(ids, ids.end() - 1);
    for (const std::string& id : ids)
        for (const auto& [label, color, backtest] : backtests) {
            std::vector<Table::Cell>& row = table.addRow(seriesInfo(id).shortLabel);
            row.push_back({label});
            for (const int horizon : kBacktestHorizons)
                row.push_back(coverageCell(backtest.find(id, horizon)));
        }
    return table;
}

/// Offers the other candidates that have a model, and backtests the current one and those that are chosen.
Backtests backtestChosenCandidates(StudyContext& context) {
    constexpr size_t kChosenAtFirst = 3;
    std::vector<Labeled<RunRequest>> chosen{{context.request().sourceName(), 0, context.request()}};
    for (const ComparedResult& peer : context.peers) {
        const RunRequest& request = peer.result->request;
        if (peer.result.get() == &context.result())
            chosen.front() = {peer.label(), peer.color, request};
        else if (request.hasModel() &&
                 context.offerFlag(peerKey(peer), peer.name.substr(0, 24), chosen.size() < kChosenAtFirst,
                                   "Whether it is backtested too."))
            chosen.push_back({peer.label(), peer.color, request});
    }
    Backtests backtests;
    const auto count = static_cast<double>(chosen.size());
    for (const auto& [label, color, request] : chosen) {
        const auto done = static_cast<double>(backtests.size());
        backtests.push_back(
            {label, color,
             runBacktest(request, context.engine(), context.job().part(done / count, (done + 1) / count))});
    }
    return backtests;
}

Study backtestPage(StudyContext& context) {
    const std::string series = context.offerSeries(backtestSeries(), kSlope);
    const auto horizons = transformed(kBacktestHorizons, [](int months) {
        return Choice{std::to_string(months), horizonName(months)};
    });
    const int horizon = std::stoi(context.offerChoice("horizon", "Horizon", horizons, "12"));
    const bool listsMisses =
        context.offerChoice("table", "Table", {{"rates", "Miss rates"}, {"misses", "Missed starts"}}) ==
        "misses";
    const Backtests backtests = backtestChosenCandidates(context);
    Study study = backtestStudy(backtests, series, horizon);
    if (listsMisses)
        study.tables = {missedStartsTable(backtests, series, horizon)};
    return study;
}

} // namespace

Study backtestStudy(const Backtests& backtests, const std::string& series, int horizon) {
    const auto sentence = [](const Labeled<Backtest>& each) {
        return describeBacktest(each.label, each.outcome);
    };
    return {.headline = join(transformed(backtests, sentence), "\n"),
            .remark = fmt::format("{} {}", kBacktestMethod, kBacktestCaveat),
            .charts = {bandChart(backtests, series, horizon), rankChart(backtests, series, horizon)},
            .tables = {coverageTable(backtests)}};
}

Table missedStartsTable(const Backtests& backtests, const std::string& series, int horizon) {
    Table table = makeTable(
        fmt::format("{} after {}: starts that missed", seriesInfo(series).shortLabel, horizonName(horizon)),
        "Start", {"Actual", "1st percentile", "99th percentile"});
    table.columns.insert(table.columns.begin() + 1, {"Candidate", Table::Column::Kind::Text});
    for (const auto& [label, color, backtest] : backtests)
        if (const Coverage* coverage = backtest.find(series, horizon))
            for (const Forecast& each : coverage->forecasts)
                if (each.missed())
                    table.rows.push_back({{formatDate(each.start)},
                                          {label},
                                          numberCell(each.actual, Unit::Percent),
                                          numberCell(each.low, Unit::Percent),
                                          numberCell(each.high, Unit::Percent)});
    return table;
}

Table missedStartsSummary(const Backtests& backtests) {
    Table table{"Starts that missed after 1 year"};
    for (const char* column :
         {"Series", "Candidate", "Actual value below the band", "Actual value above the band"})
        table.columns.push_back({column, Table::Column::Kind::Text});
    for (const std::string& id : {std::string(kSlope), tenorSeries(kShort), tenorSeries(kLong)})
        for (const auto& [label, color, backtest] : backtests)
            if (const Coverage* coverage = backtest.find(id, 12)) {
                std::vector<std::string> below, above;
                for (const Forecast& each : coverage->forecasts)
                    if (each.missed())
                        (each.actual < each.low ? below : above).push_back(formatMonth(monthOf(each.start)));
                table.rows.push_back({{seriesInfo(id).shortLabel},
                                      {label},
                                      {below.empty() ? "None" : join(below, ", ")},
                                      {above.empty() ? "None" : join(above, ", ")}});
            }
    return table;
}

std::string describeBacktest(const std::string& subject, const Backtest& backtest) {
    const Coverage* const slope = backtest.find(kSlope, 12);
    if (slope == nullptr)
        return subject + " has no scenarios a year long.";
    const auto share = [&](const std::string& id) {
        return formatFixed(backtest.find(id, 12)->shareOutside(), Unit::Percent, 0);
    };
    return fmt::format("In {} one-year forecasts by {}, the actual slope fell outside the band {} of the "
                       "time, the 1Y {} and the 20Y {}.",
                       slope->forecasts.size(), subject, share(kSlope), share(tenorSeries(kShort)),
                       share(tenorSeries(kLong)));
}

const PageDescriptor kBacktestPage{"backtest",          "Backtest",         backtestPage,
                                   requireModelToRerun, kAlwaysNeedsEngine, true};

} // namespace plumb
