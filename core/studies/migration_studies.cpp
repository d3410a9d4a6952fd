#include "core/studies/all_pages.h"

#include "core/compute/matrix.h"
#include "core/compute/normal.h"
#include "core/stats/distribution.h"
#include "core/stats/observation.h"
#include "core/studies/fans.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

Unavailability requireMigration(const StudyContext& context) {
    return requireSeries(context, context.has(kModulator), "rating migration", kModulator);
}

const RatingMigration& migrationIn(StudyContext& context) {
    // Scenario files may hold the modulator, but never the transition matrix.
    if (!context.scenarios().model.migration)
        throw InputError(ErrorCode::NotApplicable, "", "these scenarios have no rating migration.");
    return *context.scenarios().model.migration;
}

size_t offerRating(StudyContext& context) {
    std::vector<Choice> choices;
    choices.reserve(kDefaultState);
    for (size_t rating = 0; rating < kDefaultState; ++rating)
        choices.push_back({std::to_string(rating), kRatings.at(rating).label});
    return std::stoul(context.offerChoice("rating", "Class", choices, "3"));
}

Summary finalModulator(StudyContext& context) {
    return context.summaryAt(kModulator, context.request().months());
}

ChartData spreadCurves(const RatingMigration& migration, double modulator, const std::string& when) {
    ChartData chart{.title = fmt::format("Spread curves {} (modulator {:.2f})", when, modulator),
                    .paletteColors = true};
    chart.x = {"Maturity in years", Unit::Years};
    chart.y = {"Spread", Unit::BasisPoints};
    for (size_t rating = 0; rating < kDefaultState; ++rating) {
        ChartData::Trace& curve = chart.traces.emplace_back(
            ChartData::Trace{.name = kRatings.at(rating).label, .color = static_cast<int>(rating)});
        for (int months = 6; months <= kMaxRatedBondMonths; months += 6)
            addPoint(curve, months / 12.0, migration.spread(rating, months, modulator));
    }
    return chart;
}

HeatMapData ratingGrid(std::string title, Matrix values) {
    HeatMapData grid{.title = std::move(title), .unit = Unit::Percent};
    grid.columns = transformed(kRatings, [](const IdAndLabel& rating) { return std::string(rating.label); });
    grid.rows.assign(grid.columns.begin(), grid.columns.end() - 1);
    values.pop_back();
    grid.values = std::move(values);
    return grid;
}

/// Returns a Q-Q plot of monthly log returns against the standard normal distribution.
ChartData::Trace quantilesOf(const ScenarioSet& set, const std::string& id, const Job& job) {
    ChartData::Trace trace{.style = ChartData::Trace::Style::Path};
    for (int quarter = -16; quarter <= 16; ++quarter)
        trace.x.push_back(quarter / 4.0);
    const std::vector<double> levels = transformed(trace.x, [](double z) { return normalCdf(z); });
    trace.y = Distribution(observe({id, Transform::LogChange}, set, job), job).percentiles(levels);
    return trace;
}

Study ratingSpreadsStudy(StudyContext& context) {
    const size_t rating = offerRating(context);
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
    const Matrix& generator = migrationIn(context).generator();
    const Summary levels = finalModulator(context);
    Study study{
        .remark = "From the class of a row to that of a column, in a year spent at the modulator's 10th and "
                  "99th percentiles. The table is the generator: yearly intensities at a modulator of 1."};
    for (const auto& [name, index] : {std::pair("calm", Summary::P10), {"stress", Summary::P99}})
        study.grids.push_back(ratingGrid(fmt::format("A year of {} (modulator {:.2f})", name, levels[index]),
                                         matrixExp(generator, levels[index])));
    study.tables.push_back(makeTable(ratingGrid("Generator", generator)));
    return study;
}

Study defaultRatesStudy(StudyContext& context) {
    const size_t rating = offerRating(context);
    const Matrix& generator = migrationIn(context).generator();
    Study study{.remark = "The share of a class that would default within a year, if the modulator stayed "
                          "where it is that month."};
    study.charts.push_back(fanChart(context.statistics(kModulator)));
    ChartData chart = study.charts.back();
    chart.title = fmt::format("Default rate of {}", kRatings.at(rating).label);
    chart.y = {"One-year default rate", Unit::Percent};
    // The rate rises with the modulator, so its percentiles are those of the modulator.
    for (Summary& summary : chart.fans.front().summaries)
        for (size_t index = 0; index < summary.values.size(); ++index)
            summary.values[index] = index <= Summary::Max
                                        ? matrixExp(generator, summary[index])[rating][kDefaultState]
                                        : kUndefined;
    study.charts.push_back(std::move(chart));
    return study;
}

Unavailability requireCreditModel(const StudyContext& context) {
    return requireSeries(context, context.request().hasModel() && context.has("spread_hy"), "credit model",
                         kModulator);
}

Study creditModelsStudy(StudyContext& context) {
    const std::string id = context.offerSeries(seriesId("excess", kCreditFunds), "excess_ig_5_10");
    Study study{.remark =
                    "The other credit model has its default parameters, and this candidate's starting "
                    "spreads and shocks. A straight line in the Q-Q plot would be a normal distribution."};
    ChartData fans, quantiles{.title = "Q-Q plot of monthly excess returns", .paletteColors = true};
    quantiles.x = {"Standard normal quantile"};
    quantiles.y = {"Monthly excess return", Unit::Percent};
    Table& table = study.tables.emplace_back(
        makeTable("Excess wealth factors", "Model", {"p1", "p5", "Median", "p95", "p99"}));
    for (const Model& model : allModels()) {
        if (!contains(model.suggestedFor, "spread_hy"))
            continue;
        RunRequest request = context.request();
        request.series.clear();
        request.simulation().parameters = withModel(request.parameters(), model);
        const ScenarioSet set = context.engine().scenarios(request, context.job());
        const SeriesStatistics statistics = context.engine().summarize(set, id, true, context.job());
        ChartData::Trace& trace = quantiles.traces.emplace_back(quantilesOf(set, id, context.job()));
        trace.name = capitalized(model.name);
        trace.color = static_cast<int>(fans.fans.size());
        addFanOutline(fans, statistics, trace.name, trace.color);
        fans.paletteColors = true;
        for (const int month : {std::min(12, set.months), set.months}) {
            std::vector<Table::Cell>& row =
                table.addRow(fmt::format("{}, {}", trace.name, describeMonth(month)));
            for (const Summary::Index index :
                 {Summary::P1, Summary::P5, Summary::P50, Summary::P95, Summary::P99})
                row.push_back(numberCell(statistics.byMonth.at(month)[index], Unit::Number, 2));
        }
    }
    study.charts = {fans, quantiles};
    return study;
}

} // namespace

const PageDescriptor kRatingSpreadsPage{"rating-spreads", "By rating", ratingSpreadsStudy, requireMigration};
const PageDescriptor kTransitionsPage{"transitions", "Transitions", transitionsStudy, requireMigration};
const PageDescriptor kDefaultRatesPage{"default-rates", "Defaults", defaultRatesStudy, requireMigration};
const PageDescriptor kCreditModelsPage{"credit-models", "Both models", creditModelsStudy, requireCreditModel};

} // namespace plumb
