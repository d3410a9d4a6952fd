#include "core/studies/all_pages.h"

#include "core/stats/derived_samples.h"
#include "core/stats/observation.h"
#include "core/studies/fans.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

Unavailability requireSpreads(const StudyContext& context) {
    return requireSeries(context, !context.available(seriesId("spread", kCreditFunds)).empty(),
                         "credit spreads", "spread_hy");
}

Study spreadsStudy(StudyContext& context) {
    return {.charts = transformed(context.available(seriesId("spread", kCreditFunds)),
                                  [&](const std::string& id) { return fanChart(context.fan(id)); })};
}

Unavailability requireMonthlyExcessReturns(const StudyContext& context) {
    const bool hasFunds = !context.available(seriesId("excess", kCreditFunds)).empty();
    return requireSeries(context, hasFunds && context.result().step == 1, "monthly excess returns",
                         "spread_hy");
}

Study excessReturnStudy(StudyContext& context) {
    const std::string chosen = context.offerSeries(seriesId("excess", kCreditFunds), "excess_ig_5_10");
    const ScenarioSet& set = context.scenarios();
    const Job& job = context.job();
    const MonthRange months = set.months >= 360 ? MonthRange{241, 360} : MonthRange{1, set.months};
    const auto moments = [&](const Sample& sample) { return momentsOf(totalOf(scenarioSums(sample, job))); };
    const auto yearly = [&](const std::string& id, Transform transform) {
        return set.has(id) ? 12 * moments(observe({id, transform, months}, set, job)).mean : kUndefined;
    };

    Study study{.remark = fmt::format(
                    "Excess return is spread return less the frictional cost of defaults "
                    "and migrations. The means are annualised, {}; the volatility is of the whole run.",
                    describe(months))};
    study.charts.push_back(fanChart(context.statistics(chosen)));
    Table& table = study.tables.emplace_back(makeTable(
        "Excess returns", "Fund",
        {"Mean spread", "Spread return", "Frictional cost", "Excess return", "Geometric", "Volatility"}));
    table.columns[4].help =
        "Twelve times the arithmetic mean monthly excess return, as the criteria take it.";
    table.columns[5].help = "Twelve times the mean of ln(1 + monthly excess return).";
    for (const IdAndLabel& fund : kCreditFunds) {
        const std::string excess = seriesId("excess", fund), earned = seriesId("earned", fund),
                          cost = seriesId("cost", fund);
        if (!set.has(excess))
            continue;
        const bool split = set.has(earned);
        const auto held = set.fetch(
            split ? std::vector{excess, earned, cost, seriesId("spread", fund)} : std::vector{excess}, job);
        std::vector<Table::Cell>& row = table.addRow(fund.label);
        for (const double value :
             {yearly(seriesId("spread", fund), Transform::Level) / 12, yearly(earned, Transform::Change),
              yearly(cost, Transform::Change), yearly(excess, Transform::LogChange),
              12 * moments(logsOfOnePlus(observe({excess, Transform::LogChange, months}, set, job))).mean})
            row.push_back(numberCell(value, Unit::BasisPoints));
        row.push_back(numberCell(
            std::sqrt(12) * moments(observe({excess, Transform::LogChange}, set, job)).stdev, Unit::Percent));
        if (excess != chosen || !split)
            continue;

        ChartData& chart = study.charts.emplace_back(
            ChartData{.title = "Its parts, as means over the scenarios", .x = yearsAxis()});
        chart.y = {"Sum of monthly returns", Unit::Percent};
        chart.traces = {{.name = "Spread return", .color = 2},
                        {.name = "Excess return"},
                        {.name = "Frictional cost", .color = 4}};
        const std::vector<int> all = monthsIn({0, set.months});
        const auto gains = estimateByMonth(*held[1], all, std::nullopt, job),
                   losses = estimateByMonth(*held[2], all, std::nullopt, job);
        for (size_t month = 0; month < all.size(); ++month) {
            const double years = all[month] / 12.0;
            addPoint(chart.traces[0], years, gains[month].value);
            addPoint(chart.traces[1], years, gains[month].value - losses[month].value);
            addPoint(chart.traces[2], years, -losses[month].value);
        }
    }
    return study;
}

} // namespace

const PageDescriptor kSpreadsPage{"spreads", "Spreads", spreadsStudy, requireSpreads, [](auto& context) {
                                      return context.lacksStatistics(seriesId("spread", kCreditFunds));
                                  }};
const PageDescriptor kExcessReturnsPage{"excess-returns", "Excess returns", excessReturnStudy,
                                        requireMonthlyExcessReturns};

} // namespace plumb
