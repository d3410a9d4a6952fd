#include "core/studies/migration_studies.h"

#include "core/compute/matrix_functions.h"
#include "core/compute/normal.h"
#include "core/stats/bond_capital.h"
#include "core/stats/distribution.h"
#include "core/stats/observation.h"
#include "core/studies/fans.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

Study withoutMigration(const StudyContext& context) {
    return withoutSeries(context, "rating migration", kModulator);
}

bool hasMigration(StudyContext& context) {
    return context.has(kModulator) && context.scenarios().model.migration;
}

const RatingMigration& migrationIn(StudyContext& context) {
    return *context.scenarios().model.migration;
}

size_t chosenRating(StudyContext& context) {
    std::vector<Choice> choices;
    choices.reserve(kDefault);
    for (size_t rating = 0; rating < kDefault; ++rating)
        choices.push_back({std::to_string(rating), kRatings.at(rating).label});
    return std::stoul(context.choice("rating", "Class", choices, "3"));
}

Summary finalModulator(StudyContext& context) {
    return context.summaryAt(kModulator, context.request().simulation.months);
}

ChartData spreadCurves(const RatingMigration& migration, double modulator, const std::string& when) {
    ChartData chart{.title = fmt::format("Spread curves {} (modulator {:.2f})", when, modulator),
                    .ownColours = true};
    chart.x = {"Maturity in years", Unit::Years};
    chart.y = {"Spread", Unit::BasisPoints};
    for (size_t rating = 0; rating < kDefault; ++rating) {
        ChartData::Trace& curve = chart.traces.emplace_back(
            ChartData::Trace{.name = kRatings.at(rating).label, .colour = static_cast<int>(rating)});
        for (int months = 6; months <= kLongestRatedBond; months += 6) {
            curve.x.push_back(months / 12.0);
            curve.y.push_back(migration.spread(rating, months, modulator));
        }
    }
    return chart;
}

HeatMapData ratingGrid(std::string title, Matrix values) {
    HeatMapData grid{.title = std::move(title), .unit = Unit::Percent};
    for (const IdAndLabel& rating : kRatings)
        grid.columns.emplace_back(rating.label);
    grid.rows.assign(grid.columns.begin(), grid.columns.end() - 1);
    values.pop_back();
    grid.values = std::move(values);
    return grid;
}

/// Percentiles of monthly returns against those of a normal.
ChartData::Trace quantilesOf(const ScenarioSet& set, const std::string& id, const Job& job) {
    ChartData::Trace trace{.style = ChartData::Trace::Style::Path};
    std::vector<double> levels;
    for (int quarter = -16; quarter <= 16; ++quarter) {
        const double quantile = quarter / 4.0;
        trace.x.push_back(quantile);
        levels.push_back(normalBelow(quantile));
    }
    trace.y = Distribution(observe({id, Transform::LogChange}, set, job), job).percentiles(levels);
    return trace;
}

} // namespace

Study ratingSpreadsStudy(StudyContext& context) {
    if (!hasMigration(context))
        return withoutMigration(context);
    const size_t rating = chosenRating(context);
    const RatingMigration& migration = migrationIn(context);
    Study study{.remark = "Zero-coupon spreads, continuously compounded. Stress is the modulator's 99th "
                          "percentile at the end of the run."};
    study.charts.push_back(
        spreadCurves(migration, context.summaryAt(kModulator, 0)[Summary::P50], "at the start"));
    study.charts.push_back(spreadCurves(migration, finalModulator(context)[Summary::P99], "in stress"));
    for (const int years : kRatingTenors)
        study.charts.push_back(fanChart(context.statistics(ratingSpreadSeries(rating, years))));
    return study;
}

Study transitionsStudy(StudyContext& context) {
    if (!hasMigration(context))
        return withoutMigration(context);
    const Matrix& generator = migrationIn(context).generator();
    const Summary levels = finalModulator(context);
    Study study{
        .remark = "From the class of a row to that of a column, in a year spent at the modulator's 10th and "
                  "99th percentiles. The table is the generator: yearly intensities at a modulator of 1."};
    for (const auto& [name, figure] : {std::pair("calm", Summary::P10), {"stress", Summary::P99}})
        study.grids.push_back(ratingGrid(fmt::format("A year of {} (modulator {:.2f})", name, levels[figure]),
                                         exponentialOf(generator, levels[figure])));
    study.tables.push_back(tableOf(ratingGrid("Generator", generator)));
    return study;
}

Study defaultRatesStudy(StudyContext& context) {
    if (!hasMigration(context))
        return withoutMigration(context);
    const size_t rating = chosenRating(context);
    const Matrix& generator = migrationIn(context).generator();
    Study study{.remark = "The share of a class that would default within a year, if the modulator stayed "
                          "where it is that month."};
    study.charts.push_back(fanChart(context.statistics(kModulator)));
    ChartData chart = study.charts.back();
    chart.title = fmt::format("Default rate of {}", kRatings.at(rating).label);
    chart.y = {"One-year default rate", Unit::Percent};
    // The rate rises with the modulator, so its percentiles are those of the modulator.
    for (Summary& summary : chart.fans.front().summaries)
        for (size_t figure = 0; figure < summary.figures.size(); ++figure)
            summary.figures[figure] = figure <= Summary::Max
                                          ? exponentialOf(generator, summary[figure])[rating][kDefault]
                                          : kUndefined;
    study.charts.push_back(std::move(chart));
    return study;
}

Study bondCapitalStudy(StudyContext& context) {
    if (!hasMigration(context))
        return withoutMigration(context);
    const Simulation& simulation = context.request().simulation;
    const CapitalMethod method{.discountRate = simulation.start.curve()[k10Y], .seed = simulation.seed};
    if (simulation.months < 12 * method.years)
        return unavailable("The C-1 factors look ten years ahead.", {method.years});
    // The NAIC's 2021 factors before tax, in percent: the best, the middle and the worst notch of each class.
    constexpr std::array<std::array<double, 3>, kDefault> factors{{{0.158, 0.158, 0.158},
                                                                   {0.271, 0.419, 0.523},
                                                                   {0.657, 0.816, 1.016},
                                                                   {1.261, 1.523, 2.168},
                                                                   {3.151, (6.017 + 7.386) / 2, 12.428}}};
    const RatingMigration& migration = migrationIn(context);
    const PathsPtr modulator = context.scenarios().paths(kModulator, context.job());
    Study study{.headline = "A comparison with the 2021 C-1 bond factors, not a reproduction of them."};
    study.remark =
        fmt::format("Like theirs: {} trials of {} bonds over {} years, at the 96th percentile of the surplus "
                    "needed, with 21% tax. Unlike theirs: this model's default rates and recoveries, five "
                    "classes in place of twenty notches, equal holdings, discounting at the starting 10Y "
                    "yield, and reserves that cover just the mean loss. HY stands beside Ba1 to B3. The last "
                    "model column divides by 1 − 21%, to stand beside factors that are stated before tax.",
                    formatCount(std::min(method.trials, modulator->scenarios())), method.bonds, method.years);
    ChartData& chart = study.charts.emplace_back(ChartData{.title = "Capital by class"});
    chart.x.title = "Class";
    chart.y = {"Share of the portfolio", Unit::Percent};
    Table& table = study.tables.emplace_back(
        tableOf("C-1 cross-check", "Class",
                {"Mean yearly loss", "Surplus, no reserves", "Surplus beyond reserves", "The same before tax",
                 "2021 best notch", "2021 middle", "2021 worst notch"}));
    std::vector<double> ours, theirs;
    for (size_t rating = 0; rating < kDefault; ++rating) {
        const BondCapital capital = bondCapital(migration, rating, *modulator, method, context.job());
        const std::array<double, 3>& published = factors.at(rating);
        ours.push_back(capital.net / (1 - method.tax));
        theirs.push_back(published[1] / 100);
        chart.x.categories.emplace_back(kRatings.at(rating).label);
        std::vector<Table::Cell>& row = table.addRow(kRatings.at(rating).label);
        for (const double figure : {capital.meanYearlyLoss, capital.gross, capital.net, ours.back(),
                                    published[0] / 100, theirs.back(), published[2] / 100})
            row.push_back(figureCell(figure, Unit::Percent, 3));
    }
    chart.traces.push_back(byCategory("This model, before tax", ChartData::Trace::Style::Path, 0, ours));
    chart.traces.push_back(
        byCategory("2021 factor, middle notch", ChartData::Trace::Style::Path, kNeutralColour, theirs));
    return study;
}

Study creditModelsStudy(StudyContext& context) {
    if (context.request().imported || !context.has("spread_hy"))
        return withoutSeries(context, "credit model", kModulator);
    const std::string id = context.series(seriesOf("excess", kCreditFunds), "excess_ig_5_10");
    Study study{.remark =
                    "The other credit model has its default parameters, and this candidate's starting "
                    "spreads and shocks. A straight line in the Q-Q plot would be a normal distribution."};
    ChartData fans, quantiles{.title = "Q-Q plot of monthly excess returns", .ownColours = true};
    quantiles.x = {"Standard normal quantile"};
    quantiles.y = {"Monthly excess return", Unit::Percent};
    Table& table = study.tables.emplace_back(
        tableOf("Excess wealth factors", "Model", {"p1", "p5", "Median", "p95", "p99"}));
    int colour = 0;
    for (const Model& model : allModels()) {
        if (std::ranges::count(model.chosenFor, "spread_hy") == 0)
            continue;
        RunRequest request = context.request();
        request.series.clear();
        request.simulation.parameters = withModel(request.simulation.parameters, model);
        const ScenarioSet set = context.engine().scenarios(request, context.job());
        const SeriesStatistics statistics = context.engine().summarize(set, id, true, context.job());
        ChartData own = fanChart(statistics);
        ChartData::Fan& fan = own.fans.front();
        ChartData::Trace& trace = quantiles.traces.emplace_back(quantilesOf(set, id, context.job()));
        trace.name = capitalised(model.name);
        trace.colour = colour;
        fan.name = trace.name;
        fan.colour = colour;
        fan.outline = true;
        ++colour;
        own.ownColours = true;
        own.fans.insert(own.fans.begin(), fans.fans.begin(), fans.fans.end());
        fans = std::move(own);
        for (const int month : {std::min(12, set.months), set.months}) {
            std::vector<Table::Cell>& row =
                table.addRow(fmt::format("{}, {}", trace.name, monthInWords(month)));
            for (const Summary::Figure figure :
                 {Summary::P1, Summary::P5, Summary::P50, Summary::P95, Summary::P99})
                row.push_back(figureCell(statistics.byMonth.at(month)[figure], Unit::Number, 2));
        }
    }
    study.charts = {fans, quantiles};
    return study;
}

} // namespace plumb
