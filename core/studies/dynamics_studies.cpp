#include "core/studies/dynamics_studies.h"

#include "core/models/series.h"
#include "core/studies/all_pages.h"

#include <fmt/format.h>

namespace plumb {
namespace {

using Style = ChartData::Trace::Style;
using DynamicsColumns = std::vector<Labeled<CurveDynamics>>;

constexpr const char* kHistoryLabel = "History since 1990";

std::string changesOver(int step) {
    return step == 1 ? "monthly changes" : fmt::format("{}-month changes", step);
}

double yearlyDeviation(const CurveDynamics& dynamics, const std::string& id) {
    const auto found = dynamics.deviations.find(id);
    return found != dynamics.deviations.end() && found->second.contains(12) ? found->second.at(12)
                                                                            : kUndefined;
}

ChartData chartByTenor(std::string title, ChartData::Axis y, const DynamicsColumns& columns,
                       const auto& values) {
    ChartData chart{.title = std::move(title), .x = tenorAxis(), .y = std::move(y), .paletteColors = true};
    for (const auto& [label, color, dynamics] : columns)
        chart.traces.push_back(categoryTrace(label, Style::Path, color, values(dynamics)));
    return chart;
}

ChartData chartByHorizon(const std::string& id, const DynamicsColumns& columns) {
    ChartData chart{.title = seriesInfo(id).shortLabel + ": size of changes by horizon",
                    .x = {"Horizon in months", Unit::Number},
                    .y = {"Deviation", Unit::BasisPoints},
                    .paletteColors = true};
    for (const auto& [label, color, dynamics] : columns) {
        ChartData::Trace& trace = chart.traces.emplace_back(ChartData::Trace{label, Style::Path, color});
        for (const auto& [horizon, deviation] : dynamics.deviations.at(id))
            addPoint(trace, horizon, deviation);
    }
    return chart;
}

ChartData slopeChart(const DynamicsColumns& columns) {
    ChartData chart{.title = "Distribution of the slope",
                    .x = {"20Y less 1Y yield", Unit::Percent},
                    .y = {"Share of curves", Unit::Percent},
                    .paletteColors = true};
    for (const auto& [label, color, dynamics] : columns)
        chart.traces.push_back(
            {label, Style::Line, color, dynamics.slopeHistogram.x, dynamics.slopeHistogram.y});
    return chart;
}

Table dynamicsTable(const DynamicsColumns& columns) {
    Table table =
        makeTable("Curve dynamics", "Statistic", transformed(columns, &Labeled<CurveDynamics>::label));
    const auto add = [&](const std::string& label, Unit unit, int decimals, const auto& value) {
        addNumberRow(table, label,
                     transformed(columns, [&](const auto& column) { return value(column.outcome); }), unit,
                     decimals);
    };
    using D = const CurveDynamics&;
    for (const auto& pair : {std::pair(k1Y, k20Y), {k3M, k10Y}, {k2Y, k10Y}})
        add(fmt::format("Correlation of the {} with the {}", kTenorNames.at(pair.first),
                        kTenorNames.at(pair.second)),
            Unit::Number, 2, [&](D d) { return d.correlations[pair.first][pair.second]; });
    for (size_t component = 0; component < 3; ++component)
        add(fmt::format("Share of variance in principal component {}", component + 1), Unit::Percent, 1,
            [&](D d) { return d.components[component].share; });
    for (const Tenor tenor : {k3M, k1Y, k10Y, k20Y})
        add(fmt::format("Annualized volatility of the {}", kTenorNames.at(tenor)), Unit::BasisPoints, 0,
            [&](D d) { return d.volatilities[tenor]; });
    for (const auto& series :
         {std::pair(tenorSeries(kShort), "1Y"), {tenorSeries(kLong), "20Y"}, {kSlope, "slope"}})
        add(fmt::format("Standard deviation of the {}'s 12-month change", series.second), Unit::BasisPoints,
            0, [&](D d) { return yearlyDeviation(d, series.first); });
    for (const auto& level : {std::pair(Summary::P5, "5th percentile"),
                              {Summary::P50, "Median"},
                              {Summary::P95, "95th percentile"}})
        add(fmt::format("{} of the slope", level.second), Unit::BasisPoints, 0,
            [&](D d) { return d.slope[level.first]; });
    add("Share of curves with a negative slope", Unit::Percent, 1, [](D d) { return d.shareInverted; });
    add("Share of curves with a slope over " + formatValue(kSteepSlope, Unit::BasisPoints), Unit::Percent, 1,
        [](D d) { return d.shareSteep; });
    return table;
}

HeatMapData correlationGrid(const std::string& label, const CurveDynamics& dynamics) {
    const std::vector<std::string> tenors = tenorAxis().categories;
    return {fmt::format("{}: correlations of {}", label, changesOver(dynamics.step)), tenors, tenors,
            dynamics.correlations};
}

Study curveDynamicsPage(StudyContext& context) {
    const std::string shown = context.offerChoice(
        "show", "Show", {{"summary", "Summary"}, {"correlations", "All correlations"}, {"table", "Table"}});
    const CurveDynamics dynamics = measureCurveDynamics(context.scenarios(), context.job());
    const CurveDynamics history = measureCurveDynamics(context.history(), dynamics.step, context.job());
    Study study = dynamicsStudy({{"Scenarios", 0, dynamics}}, history);
    for (ChartData& chart : study.charts)
        chart.paletteColors = false;
    if (shown != "summary")
        study.charts.clear();
    if (shown != "table")
        study.tables.clear();
    if (shown == "correlations")
        study.grids = {correlationGrid("Scenarios", dynamics), correlationGrid(kHistoryLabel, history)};
    study.headline =
        describeDynamics("In the scenarios", dynamics) + '\n' + describeDynamics("In history", history);
    return study;
}

} // namespace

Study dynamicsStudy(const std::vector<Labeled<CurveDynamics>>& candidates, const CurveDynamics& history) {
    DynamicsColumns columns = candidates;
    columns.push_back({kHistoryLabel, kNeutralColor, history});
    using D = const CurveDynamics&;
    const std::string changes = changesOver(history.step);
    return {.remark = fmt::format("The scenarios' first 30 years are pooled. History is the Treasury's month "
                                  "ends since 1990, with the gaps in the 20Y and the "
                                  "30Y filled in. Correlations, components and volatilities are of {}.",
                                  changes),
            .charts = {chartByTenor("Correlation of each tenor with the 20Y", {"Correlation", Unit::Number},
                                    columns, [](D d) { return d.correlations[kLong]; }),
                       chartByTenor("Volatility by tenor", {"Volatility a year", Unit::BasisPoints}, columns,
                                    [](D d) { return d.volatilities; }),
                       chartByTenor("First principal component", {"Loading", Unit::Number}, columns,
                                    [](D d) { return d.components.front().loadings; }),
                       chartByHorizon(tenorSeries(kLong), columns), chartByHorizon(kSlope, columns),
                       slopeChart(columns)},
            .tables = {dynamicsTable(columns)}};
}

std::string describeDynamics(const std::string& subject, const CurveDynamics& dynamics) {
    const auto inBasisPoints = [](double value) { return formatFixed(value, Unit::BasisPoints, 0); };
    return fmt::format("{}, the 1Y and the 20Y have a correlation of {}, and one factor explains {} of the "
                       "{}. Annual volatility is {} for the 3M and {} for the 20Y, and the slope's 12-month "
                       "change has a standard deviation of {}.",
                       subject, formatFixed(dynamics.correlations[kShort][kLong], Unit::Number, 2),
                       formatFixed(dynamics.components.front().share, Unit::Percent, 0),
                       changesOver(dynamics.step), inBasisPoints(dynamics.volatilities[k3M]),
                       inBasisPoints(dynamics.volatilities[kLong]),
                       inBasisPoints(yearlyDeviation(dynamics, kSlope)));
}

const PageDescriptor kDynamicsPage{"dynamics", "Curve dynamics", curveDynamicsPage, requireWholeCurve};

} // namespace plumb
