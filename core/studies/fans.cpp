#include "core/studies/fans.h"

#include "core/models/series.h"
#include "core/scenarios/stored_set.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {

ChartData fanChart(const SeriesStatistics& statistics) {
    const SeriesInfo series = seriesInfo(statistics.id);
    ChartData chart{.title = series.label, .x = yearsAxis()};
    chart.y = {.title = series.measure, .unit = series.unit, .logarithmic = series.wealth};
    ChartData::Fan& fan = chart.fans.emplace_back();
    for (const auto& [month, summary] : statistics.byMonth) {
        fan.x.push_back(month / 12.0);
        fan.summaries.push_back(summary);
    }
    return chart;
}

void addFanOutline(ChartData& chart, const SeriesStatistics& statistics, std::string name, int color) {
    std::vector<ChartData::Fan> fans = std::move(chart.fans);
    chart = fanChart(statistics);
    const ChartData::Fan& added = chart.fans.front();
    fans.push_back({std::move(name), color, added.x, added.summaries, /*outline=*/true});
    chart.fans = std::move(fans);
}

ChartData overlaidFans(const std::vector<ComparedResult>& peers, const std::string& id) {
    ChartData chart;
    for (const ComparedResult& peer : peers)
        if (const SeriesStatistics* statistics = peer.fan(id))
            addFanOutline(chart, *statistics, peer.label(), peer.color);
    chart.paletteColors = true;
    return chart;
}

ChartData curveFanChart(StudyContext& context, int month) {
    ChartData chart{.title = "Yield curve at " + describeMonth(month), .x = tenorAxis()};
    chart.y = {"Par yield", Unit::Percent};
    ChartData::Fan& fan = chart.fans.emplace_back();
    for (const std::string& id : allTenorSeries()) {
        fan.x.push_back(static_cast<double>(fan.x.size()));
        fan.summaries.push_back(context.summaryAt(id, month));
    }
    const Curve start = context.request().start().curve();
    chart.traces.push_back(categoryTrace("Start", ChartData::Trace::Style::Dashed, kNeutralColor,
                                         {start.yields.begin(), start.yields.end()}));
    return chart;
}

ChartData shapeChart(const std::map<int, ShapeShares>& byMonth, const ShapeShares& history) {
    ChartData chart{.title = "Yield-curve shapes", .x = yearsAxis(), .paletteColors = true};
    chart.y = {"Share of curves", Unit::Percent};
    const double years = byMonth.rbegin()->first / 12.0;
    const int step = years > 50 ? 20 : years > 12 ? 10 : years > 6 ? 2 : 1;
    for (int year = 0; year < years; year += step)
        chart.x.ticks[year] = std::to_string(year);
    chart.x.ticks[1.11 * years] = "History";
    // The rarer shapes go at the bottom, where the axis measures them.
    for (const auto& [shape, color] :
         {std::pair(Inverted, 4), {Flat, 1}, {Humped, 2}, {Valley, 3}, {Normal, kNeutralColor}}) {
        ChartData::Trace area{capitalized(kShapeNames.at(shape)), ChartData::Trace::Style::Area, color};
        for (const auto& month : byMonth)
            addPoint(area, month.first / 12.0, month.second.shapes.at(shape));
        chart.traces.push_back(area);
        area.x = {1.05 * years, 1.17 * years};
        area.y.assign(2, history.shapes.at(shape));
        chart.traces.push_back(area);
    }
    return chart;
}

ChartData::Trace scenarioTrace(const Paths& paths, int scenario, int step) {
    ChartData::Trace path;
    for (const int month : monthsIn({0, paths.months()}, step))
        addPoint(path, month / 12.0, widen(paths.row(month)[scenario]));
    return path;
}

ChartData::Trace historyTrace(const std::string& id, const History& history, Date start, double firstYear,
                              double lastYear) {
    ChartData::Trace trace{.name = "History", .color = kNeutralColor};
    const auto tenor = tenorOf(id);
    if (id != kSlope && !(tenor && id.starts_with(kPar)))
        return trace;
    auto month = (history.first - monthOf(start)).count();
    for (const Curve& curve : history.curves)
        if (const double years = static_cast<double>(month++) / 12; years >= firstYear && years <= lastYear)
            addPoint(trace, years, tenor ? curve[*tenor] : curve[kLong] - curve[kShort]);
    return trace;
}

ShapeShares historicalShapeShares(const History& history, const ShapeTolerances& tolerances) {
    // With each month as a scenario, one pass classifies them all.
    std::vector<std::pair<std::string, PathsPtr>> series;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
        Paths yields(static_cast<int>(history.curves.size()), 0);
        yields.fill(0, 0);
        std::ranges::transform(history.curves, yields.row(0),
                               [&](const Curve& curve) { return static_cast<float>(curve[tenor]); });
        series.emplace_back(tenorSeries(tenor), share(std::move(yields)));
    }
    return shapeShares(makeStoredSet({}, std::move(series)), std::array{0}, tolerances, {}).front();
}

std::string describeHistoryPeriod(const History& history) {
    return formatMonth(history.first) + " to " + formatMonth(history.last());
}

void addCaveats(Study& study, const Values& parameters) {
    for (const std::string& caveat : selectedCaveats(parameters))
        study.remark += (study.remark.empty() ? "" : " ") + caveat;
}

bool hasWholeCurve(const StudyContext& context) {
    return std::ranges::all_of(allTenorSeries(), [&](const std::string& id) { return context.has(id); });
}

std::string describeMonth(int month) {
    return month % 12 == 0 && month > 0 ? fmt::format("year {}", month / 12) : fmt::format("month {}", month);
}

} // namespace plumb
