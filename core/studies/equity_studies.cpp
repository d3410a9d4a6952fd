#include "core/studies/all_pages.h"

#include "core/models/series.h"
#include "core/stats/observation.h"
#include "core/studies/fans.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

using Style = ChartData::Trace::Style;

constexpr const char* kNoMonthlyLongYields = "These scenarios have no year of monthly 20Y yields.";

std::string percentileName(double p) {
    return p == 0 ? "Min" : p == 1 ? "Max" : formatValue(p, Unit::Percent);
}

Table wealthTable(const ScenarioSet& set, const std::string& id, const Job& job) {
    constexpr std::array levels{0.005, 0.01, 0.025, 0.05,  0.1,  0.25, 0.5,
                                0.75,  0.9,  0.95,  0.975, 0.99, 0.995};
    Table table = makeTable(seriesInfo(id).label, "Year", transformed(levels, percentileName));
    const PathsPtr paths = set.paths(id, job);
    for (const int years : {1, 5, 10, 20, 30, 50, 100})
        if (12 * years <= set.months) {
            std::vector<Table::Cell>& row = table.addRow(std::to_string(years));
            for (const double wealth : percentilesOf(paths->at(12 * years), levels))
                row.push_back(numberCell(wealth, Unit::Number, wealth < 100 ? 3 : 0));
        }
    return table;
}

std::vector<std::string> fundSeries(const StudyContext& context) {
    std::vector<std::string> funds = context.result().series;
    std::erase_if(funds, [](const std::string& id) { return !seriesInfo(id).wealth; });
    return funds;
}

Unavailability requireFunds(const StudyContext& context) {
    return requireSeries(context, !fundSeries(context).empty(), "equity", "equity_us");
}

Study wealthStudy(StudyContext& context) {
    const std::string id = context.offerSeries(fundSeries(context), "equity_us");
    Study study{.remark = "What 1 invested at the start has become, with income reinvested."};
    study.charts.push_back(fanChart(context.statistics(id)));
    study.tables.push_back(wealthTable(context.scenarios(), id, context.job()));
    return study;
}

Unavailability requireEquityAndRates(const StudyContext& context) {
    if (context.has("equity_us") && (!context.has(tenorSeries(kLong)) || context.result().step > 1))
        return {kNoMonthlyLongYields};
    return requireSeries(context, context.has("equity_us"), "equity", "equity_us");
}

Study quartileStudy(StudyContext& context) {
    const int months = context.request().months();
    if (months < 12)
        return unavailable(kNoMonthlyLongYields);
    const std::string id = context.offerSeries(seriesId("equity", kEquityIndices), "equity_us");
    const int years = context.offerNumber("years", "Years", 1, months / 12, 10);
    const ScenarioSet& set = context.scenarios();

    Study study{.remark = fmt::format(
                    "Scenarios are sorted by their geometric average 20Y yield over those {} years. Without "
                    "a tie of equity to rates, the quartiles differ only by noise.",
                    years)};
    const std::vector<std::string> quartiles{"Lowest rates", "Second", "Third", "Highest rates"};
    Table& table = study.tables.emplace_back(makeTable("Equity by rates", "Percentile", quartiles));
    table.columns.insert(table.columns.end(), {{"Highest less lowest"}, {"± 95%"}});
    std::vector<Distribution> within;
    for (int quartile = 1; quartile <= 4; ++quartile) {
        Filter filter{.quartile = quartile};
        filter.by = {tenorSeries(kLong), Transform::GeometricAverage, MonthRange{1, 12 * years}};
        const Observation wealth{
            id, Transform::Level, MonthRange{12 * years, 12 * years}, {}, std::make_shared<Filter>(filter)};
        within.emplace_back(observe(wealth, set, context.job()), context.job());
    }
    for (const char* tail : {"Left tail", "Right tail"})
        study.charts.push_back({.title = fmt::format("{} at year {}", tail, years),
                                .x = {"Quartile of rates", Unit::Number, quartiles},
                                .y = {"Wealth factor"}});
    for (const double p : {0.025, 0.05, 0.1, 0.5, 0.9, 0.95, 0.975}) {
        const auto values = transformed(within, [&](const Distribution& each) { return each.percentile(p); });
        addNumberRow(table, percentileName(p), values, Unit::Number);
        std::vector<Table::Cell>& row = table.rows.back();
        const Estimate gap =
            difference(estimatePercentile(within.back(), p), estimatePercentile(within.front(), p));
        row.push_back(numberCell(gap.value, Unit::Number));
        row.push_back(numberCell(gap.interval ? gap.interval->high - gap.value : kUndefined, Unit::Number));
        if (ChartData& chart = study.charts[p < 0.5 ? 0 : 1]; p != 0.5)
            chart.traces.push_back(
                categoryTrace(percentileName(p), Style::Path, static_cast<int>(chart.traces.size()), values));
    }
    return study;
}

Unavailability requireMonthlyEquity(const StudyContext& context) {
    return context.has("equity_us") ? requireSeries(context, context.result().step == 1, "monthly returns")
                                    : requireSeries(context, false, "equity", "equity_us");
}

Study sharpeStudy(StudyContext& context) {
    const double riskFree = context.scenarios().model.equityRiskFreeRate.value_or(0.03);
    std::vector<Choice> bases{
        {"reference", "Over a risk-free rate of " + formatValue(riskFree, Unit::Percent)}};
    if (context.has(tenorSeries(k3M)))
        bases.push_back({"simulated", "Over the simulated 3M yield"});
    const bool simulated = context.offerChoice("over", "Risk-free rate", bases) == "simulated";

    const ScenarioSet& set = context.scenarios();
    Study study{.remark = "Annualised from all monthly returns. The field test kept the other indices' "
                          "Sharpe ratios within 5% of the US one."};
    Table& table = study.tables.emplace_back(
        makeTable("Sharpe ratios", "Index",
                  {"Excess return", "Volatility", "Sharpe ratio", "Against the US", "Corridor"}));
    ChartData& chart = study.charts.emplace_back(ChartData{.title = "Sharpe ratios, and the corridor"});
    chart.y = {"Sharpe ratio"};
    std::vector<double> ratios;
    for (const IdAndLabel& index : kEquityIndices) {
        const std::string id = seriesId("equity", index);
        if (!set.has(id))
            continue;
        const Moments moments = momentsOf(totalOf(scenarioSums(
            observe({id, simulated ? Transform::ExcessReturn : Transform::Return}, set, context.job()),
            context.job())));
        const double excess = 12 * moments.mean - (simulated ? 0 : riskFree);
        const double volatility = std::sqrt(12) * moments.stdev;
        ratios.push_back(excess / volatility);
        const double relative = ratios.back() / ratios.front() - 1;
        const bool inside = std::abs(relative) <= 0.05;
        chart.x.categories.emplace_back(index.label);
        addNumberRow(table, index.label, {excess, volatility}, Unit::Percent);
        const char* const verdict = ratios.size() == 1 ? "" : inside ? "✓ Inside" : "✗ Outside";
        std::vector<Table::Cell>& row = table.rows.back();
        row.push_back(numberCell(ratios.back(), Unit::Number));
        row.push_back(numberCell(relative, Unit::Percent, 1));
        row.push_back({.text = verdict, .tone = inside ? Table::Tone::Pass : Table::Tone::Fail});
    }
    chart.traces.push_back(categoryTrace("", Style::Bars, 0, ratios));
    const double allowance = 0.05 * std::abs(ratios.front());
    if (std::isfinite(allowance))
        chart.markers = {
            {"US less 5%", ChartData::Marker::Role::LowerLimit, false, ratios.front() - allowance},
            {"US plus 5%", ChartData::Marker::Role::UpperLimit, false, ratios.front() + allowance}};
    return study;
}

} // namespace

const PageDescriptor kWealthPage{"wealth", "Wealth factors", wealthStudy, requireFunds};
const PageDescriptor kQuartilesPage{"quartiles", "By quartile of rates", quartileStudy,
                                    requireEquityAndRates};
const PageDescriptor kSharpePage{"sharpe", "Sharpe ratios", sharpeStudy, requireMonthlyEquity};

} // namespace plumb
