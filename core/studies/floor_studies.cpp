#include "core/models/series.h"
#include "core/stats/observation.h"
#include "core/studies/all_pages.h"
#include "core/studies/fans.h"
#include "core/text/words.h"

#include <fmt/format.h>

namespace plumb {
namespace {

using SeriesStatistic = std::function<double(const std::string& id)>;

/// The yields either before or after the floor is applied.
struct Side {
    const char* kind;
    const char* name;
    int color;
};

std::vector<Side> sidesOf(const ScenarioSet& set) {
    if (!set.model.floor)
        return {{kPar, "Scenarios", 0}};
    return {{kUnfloored, "Before the floor", kNeutralColor}, {kPar, "After the floor", 0}};
}

/// Adds a row to the table and bars to the chart.
void addByTenor(const SeriesStatistic& statistic, const Side& side, const std::string& what, Table& table,
                ChartData& chart) {
    const std::vector<double> values = transformed(allTenorSeries(side.kind), std::cref(statistic));
    addNumberRow(table, fmt::format("{}, {}", what, lowerCase(side.name)), values, chart.y.unit);
    chart.traces.push_back(categoryTrace(side.name, ChartData::Trace::Style::Bars, side.color, values));
}

ChartData chartByTenor(std::string title, std::string measure, Unit unit) {
    return {.title = std::move(title), .x = tenorAxis(), .y = {std::move(measure), unit}};
}

Study negativeRatesStudy(StudyContext& context) {
    const ScenarioSet& set = context.scenarios();
    const Job& job = context.job();
    const auto percentile = [&](const Observation& observation, double p) {
        return supportsStep(observation, set)
                   ? Distribution(observe(observation, set, job), job).percentile(p)
                   : kUndefined;
    };
    const auto shareNegative = [&](const std::string& id) {
        return estimateShare(observe({id}, set, job), {.below = 0}, job).value;
    };
    const auto lowest = [&](const std::string& id) { return percentile({id, Transform::Lowest}, 0); };
    const auto longestStay = [&](const std::string& id) {
        return percentile({id, Transform::LongestSojourn, {}, {.below = 0}}, 1);
    };
    Study study{.remark =
                    "Par yields, over all scenarios and months. Extremes grow with the number of scenarios."};
    study.charts = {chartByTenor("How often negative", "Share of months", Unit::Percent),
                    chartByTenor("How deep", "Lowest yield", Unit::Percent),
                    chartByTenor("How long", "Longest stay, in months", Unit::Months)};
    Table& table = study.tables.emplace_back(makeTable("Negative rates", "", tenorAxis().categories));
    for (const Side& side : sidesOf(set)) {
        const std::vector<PathsPtr> held = set.fetch(allTenorSeries(side.kind), job);
        addByTenor(shareNegative, side, "Share negative", table, study.charts[0]);
        addByTenor(lowest, side, "Lowest", table, study.charts[1]);
        addByTenor(longestStay, side, "Longest stay", table, study.charts[2]);
    }
    for (std::vector<Table::Cell>& row : table.rows)
        for (Table::Cell& cell : row)
            if (cell.unit == Unit::Months)
                cell.text = formatFixed(*cell.number, Unit::Number, 0) + " mo";
    return study;
}

Unavailability requireMonthlyCurve(const StudyContext& context) {
    return requireSeries(context, hasWholeCurve(context) && context.result().step == 1,
                         "whole monthly yield curve");
}

Study pileUpStudy(StudyContext& context) {
    const size_t tenor = tenorOf(context.offerSeries(allTenorSeries(), tenorSeries(kShort))).value();
    const ScenarioSet& set = context.scenarios();
    const Job& job = context.job();
    Study study{
        .remark =
            "A floor that acts on yields and not on prices changes what bonds earn. Each bond is bought at "
            "par, sold a month older, and measured against the 3M yield."};
    study.charts = {{.title = fmt::format("Low {} yields", kTenorNames.at(tenor))},
                    chartByTenor("Excess return of rolled Treasury bonds", "Mean a year", Unit::BasisPoints)};
    ChartData& low = study.charts[0];
    low.x = {"Par yield", Unit::Percent};
    low.y = {"Share of months, per 10 bp", Unit::Percent};
    const auto shareNearFloor = [&](const std::string& id) {
        return estimateShare(observe({id, Transform::DistanceToFloor}, set, job), {.below = 0.001}, job)
            .value;
    };
    const auto excessReturn = [&](const std::string& id) {
        return 12 *
               momentsOf(totalOf(scenarioSums(observe({id, Transform::ExcessReturn}, set, job), job))).mean;
    };
    Table& table = study.tables.emplace_back(makeTable("Pile-up", "", tenorAxis().categories));
    for (const Side& side : sidesOf(set)) {
        const std::vector<PathsPtr> held = set.fetch(allTenorSeries(side.kind), job);
        ChartData::Trace& bars = low.traces.emplace_back(
            histogram(levels(held[tenor], {1, set.months}), -0.02, 0.001, 50,
                      static_cast<size_t>(set.scenarios) * static_cast<size_t>(set.months), job));
        bars.name = side.name;
        bars.color = side.color;
        ChartData unused = chartByTenor("", "", Unit::Percent);
        if (set.model.floor)
            addByTenor(shareNearFloor, side, "Within 10 bp", table, unused);
        addByTenor(excessReturn, side, "Excess return", table, study.charts[1]);
    }
    if (set.model.floor) {
        const std::string level = formatFixed(*set.model.floor, Unit::Percent, 2);
        low.markers.push_back({"Floor " + level, ChartData::Marker::Role::Observed, true, *set.model.floor});
        study.headline = fmt::format("{} of {} yields lie within 10 bp of {}, against {} without the floor.",
                                     table.rows[2][tenor + 1].text, kTenorNames.at(tenor), level,
                                     table.rows[0][tenor + 1].text);
    }
    return study;
}

} // namespace

const PageDescriptor kNegativeRatesPage{"negative-rates", "Negative rates", negativeRatesStudy,
                                        requireWholeCurve};
const PageDescriptor kPileUpPage{"pile-up", "At the floor", pileUpStudy, requireMonthlyCurve};

} // namespace plumb
