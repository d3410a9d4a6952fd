#include "core/criteria/statistics.h"
#include "core/files/toml_table.h"
#include "core/models/series.h"
#include "core/stats/principal_components.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

using Style = ChartData::Trace::Style;
constexpr size_t kMaxFitDates = 12;

Measurement measureCurveStep(const Query& query, const MeasuringContext& subject) {
    const MonthRange months = monthsOf(query.observed, subject.set);
    std::vector<Estimate> medians;
    for (const std::string& id : allTenorSeries()) {
        const PathsPtr paths = subject.set.paths(id, subject.job);
        medians.push_back(
            estimatePercentile(Distribution(levels(paths, months, subject.set.step), subject.job), 0.5));
    }
    const std::vector<double> curve = transformed(medians, &Estimate::value);
    size_t lowest = 1;
    for (size_t tenor = 2; tenor < kTenorCount; ++tenor)
        if (curve[tenor] - curve[tenor - 1] < curve[lowest] - curve[lowest - 1])
            lowest = tenor;
    Measurement result{.estimate = difference(medians[lowest], medians[lowest - 1]),
                       .unit = Unit::BasisPoints};
    result.note = fmt::format("The smallest step is from {} to {}.", kTenorNames.at(lowest - 1),
                              kTenorNames.at(lowest));
    result.evidence.title = "Median curve " + describe(months);
    result.evidence.x = tenorAxis();
    result.evidence.y = {"Par yield", Unit::Percent};
    result.evidence.traces = {categoryTrace("", Style::Path, 0, curve)};
    return result;
}

void readDates(TomlTable& table, Query& query) {
    query.dates = table.texts("dates");
    if (query.dates.empty() || query.dates.size() > kMaxFitDates)
        table.fail(ErrorCode::OutOfRange, "dates",
                   fmt::format("must hold from 1 to {} dates.", kMaxFitDates));
    for (const std::string& date : query.dates)
        try {
            Notices notices;
            findStart(date, bundledHistory(), notices);
        } catch (const InputError& error) {
            throw InputError(error.code(), table.place("dates"), error.cause());
        }
}

Measurement measureFit(const Query& query, const MeasuringContext& subject) {
    Measurement result{.unit = Unit::BasisPoints};
    if (!subject.set.model.fit) {
        result.note = "Scenario files do not tell how their generator fits a curve.";
        return result;
    }
    result.estimate.value = 0;
    ChartData& chart = result.evidence;
    chart.title = "Actual curves (solid) and the model's own fit (dashed)";
    chart.x = {"Maturity in years", Unit::Years};
    for (const std::string& date : query.dates) {
        Notices notices;
        const CurveFit fit = (*subject.set.model.fit)(findStart(date, bundledHistory(), notices));
        const int color = static_cast<int>(chart.traces.size()) / 2;
        chart.y = {fit.measure, Unit::Percent};
        chart.traces.push_back({date, Style::Line, color, fit.years, fit.actual});
        chart.traces.push_back({"", Style::Dashed, color, fit.years, fit.fitted});
        for (size_t i = 0; i < fit.years.size(); ++i)
            if (const double gap = std::abs(fit.actual[i] - fit.fitted[i]); gap > result.estimate.value) {
                result.estimate.value = gap;
                result.note = fmt::format("The widest gap is at {:.2g} years on {}.", fit.years[i], date);
            }
    }
    return result;
}

void readShape(TomlTable& table, Query& query) {
    std::vector<std::string_view> names(kShapeNames.begin(), kShapeNames.end());
    names.emplace_back("start");
    if (const size_t chosen = table.choice("shape", names); chosen < kShapeNames.size())
        query.shape = static_cast<Shape>(chosen);
}

Measurement measureShapeShare(const Query& query, const MeasuringContext& subject) {
    const ScenarioSet& set = subject.set;
    const MonthRange months = monthsOf(query.observed, set);
    const Shape shape = query.shape ? *query.shape : classifyCurve(set.start.curve(), subject.tolerances);
    const auto code = static_cast<double>(shape);
    Measurement result{.estimate = estimateShare(classifyCurves(set, months, subject.tolerances, subject.job),
                                                 {code - 0.5, code + 0.5}, subject.job)};
    if (!query.shape)
        result.note = fmt::format("The starting curve's shape is \"{}\".", kShapeNames.at(shape));
    if (!subject.wantsEvidence)
        return result;
    const std::vector<int> shown = monthsIn({months.first == 1 ? 0 : months.first, months.last}, set.step);
    const std::vector<ShapeShares> shares = shapeShares(set, shown, subject.tolerances, subject.job);
    result.evidence.title = "Yield-curve shapes " + describe(months);
    result.evidence.x = yearsAxis();
    result.evidence.y = {"Share of curves", Unit::Percent};
    const std::vector<double> years = transformed(shown, [](int month) { return month / 12.0; });
    for (size_t each = 0; each < kShapeNames.size(); ++each) {
        const auto shareOfShape = [each](const ShapeShares& month) { return month.shapes.at(each); };
        result.evidence.traces.push_back({capitalized(kShapeNames.at(each)), Style::Line,
                                          static_cast<int>(each), years, transformed(shares, shareOfShape)});
    }
    return result;
}

void readComponent(TomlTable& table, Query& query) {
    query.observed.transform = Transform::Change;
    if (query.observed.months && query.observed.months->first == 0)
        table.fail(ErrorCode::OutOfRange, "statistic", "needs monthly changes, so the months start from 1.");
    if (table.has("component"))
        query.component = static_cast<int>(table.integer("component", 1, kTenorCount));
}

Measurement measureComponentShare(const Query& query, const MeasuringContext& subject) {
    const MonthRange months = monthsOf(query.observed, subject.set);
    const CurveChanges changes(subject.set, months, subject.job);
    const auto component = static_cast<size_t>(query.component) - 1;
    return {
        .estimate = changes.estimateShare(component, subject.job),
        .evidence = {.title = fmt::format("Principal component {} of monthly changes {}", query.component,
                                          describe(months)),
                     .x = tenorAxis(),
                     .y = {"Loading", Unit::Number},
                     .traces = {categoryTrace("", Style::Path, 0, changes.components()[component].loadings)}},
        .canOverlayHistory = true};
}

} // namespace

std::vector<Statistic> curveStatistics() {
    return {
        {"curve_step", Statistic::Reads::Curve, false, nullptr, measureCurveStep},
        {"curve_fit", Statistic::Reads::Nothing, false, readDates, measureFit},
        {"shape_share", Statistic::Reads::Curve, false, readShape, measureShapeShare},
        {"component_share", Statistic::Reads::Curve, true, readComponent, measureComponentShare},
    };
}

} // namespace plumb
