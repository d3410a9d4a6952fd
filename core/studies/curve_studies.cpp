#include "core/studies/all_pages.h"

#include "core/models/series.h"
#include "core/scenarios/stored_set.h"
#include "core/studies/fans.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

using Style = ChartData::Trace::Style;

constexpr const char* kNoCurveFit = "Scenario files do not tell how their generator fits a curve.";
constexpr const char* kNoSteadyState =
    "The steady state is years 81 to 100, and these scenarios end before that.";

void addShares(Table& table, const std::string& label, const ShapeShares& shares) {
    std::vector<Table::Cell>& row = table.addRow(label);
    for (const auto& part : {shares.shapes, shares.inversions})
        for (const double share : part)
            row.push_back(numberCell(share, Unit::Percent, 1));
}

Study curveStudy(StudyContext& context) {
    const int step = context.result().step;
    const int month =
        context.offerNumber("month", "Month", 0, context.request().months(), 120, StudyOption::Kind::Slider);
    return {.charts = {curveFanChart(context, month / step * step)}};
}

Study shapesStudy(StudyContext& context) {
    const RunRequest& request = context.request();
    context.shown().shapes = true;
    std::map<int, ShapeShares> shapes = context.result().shapes;
    if (shapes.empty()) {
        const std::vector<int> months = monthsIn({0, request.months()}, context.result().step);
        for (const ShapeShares& shares :
             shapeShares(context.scenarios(), months, request.tolerances, context.job()))
            shapes.emplace(months[shapes.size()], shares);
    }
    const ShapeShares history = historicalShapeShares(context.history(), request.tolerances);
    Study study;
    addCaveats(study, context.result().parameters);
    study.charts.push_back(shapeChart(shapes, history));
    Table& table = study.tables.emplace_back(
        makeTable("Shapes", "Share of curves", transformed(kShapeNames, capitalized)));
    for (const TenorPair& pair : kInversionPairs)
        table.columns.push_back(
            {.title = fmt::format("{} > {}", kTenorNames.at(pair.shorter), kTenorNames.at(pair.longer)),
             .help = "How often this pair of tenors is inverted."});
    for (const int month : keyHorizons(request.months()))
        addShares(table, capitalized(describeMonth(month)), shapes.at(month));
    addShares(table, "History, " + describeHistoryPeriod(context.history()), history);
    return study;
}

Study fitStudy(StudyContext& context) {
    std::vector<Choice> dates{{"own", "This candidate's start"}};
    for (const Start& start : presetStarts())
        dates.insert(dates.begin() + 1,
                     {formatDate(start.date), "Treasury curve of " + formatDate(start.date)});
    const ScenarioSet& set = context.scenarios();
    if (!set.model.fit)
        return unavailable(kNoCurveFit);
    const std::string date = context.offerChoice("date", "Curve", dates);
    Notices notices;
    const Start start = date == "own" ? set.start : findStart(date, context.history(), notices);
    const CurveFit fit = (*set.model.fit)(start);

    Study study{
        .remark = "The fit is that of the model's own shapes. Month 0 of the scenarios is the actual curve, "
                  "because an adjustment closes the gap."};
    addCaveats(study, context.result().parameters);
    std::vector<double> gaps = fit.actual;
    std::ranges::transform(fit.actual, fit.fitted, gaps.begin(), std::minus<>());
    const ChartData::Axis maturity{"Maturity in years", Unit::Years};
    study.charts.push_back({.title = "Actual and fitted curve, " + describe(start),
                            .x = maturity,
                            .y = {fit.measure, Unit::Percent},
                            .traces = {{"Actual", Style::Points, kNeutralColor, fit.years, fit.actual},
                                       {"Fitted", Style::Line, 0, fit.years, fit.fitted}}});
    study.charts.push_back({.title = "Actual less fitted",
                            .x = maturity,
                            .y = {"Gap", Unit::BasisPoints},
                            .traces = {{"", Style::Path, 0, fit.years, gaps}}});

    Table& table = study.tables.emplace_back(makeTable("Fit", fit.measure, tenorAxis().categories));
    for (const auto& [label, values, unit] : {std::tuple("Actual", fit.actual, Unit::Percent),
                                              {"Fitted", fit.fitted, Unit::Percent},
                                              {"Gap", gaps, Unit::BasisPoints}}) {
        std::vector<Table::Cell>& row = table.addRow(label);
        for (const double years : kTenorYears)
            row.push_back(numberCell(
                values[static_cast<size_t>(std::ranges::find(fit.years, years) - fit.years.begin())], unit));
    }
    const double widest = std::abs(std::ranges::max(gaps, {}, [](double each) { return std::abs(each); }));
    study.headline = fmt::format("The widest gap is {}.", formatFixed(widest, Unit::BasisPoints, 0));
    return study;
}

Unavailability requireSteadyState(const StudyContext& context) {
    const bool canReach = context.request().maxMonths() >= 12 * kMaxYears;
    return hasWholeCurve(context) ? require(canReach, kNoSteadyState) : requireWholeCurve(context);
}

Study steadyStateStudy(StudyContext& context) {
    constexpr MonthRange steady{961, 1200};
    RunRequest request = context.request();
    Study study{.remark = "Months 961 to 1200 of every scenario, pooled."};
    if (request.months() < steady.last) {
        if (!request.simulation().shocks.empty())
            return unavailable(kNoSteadyState);
        request.simulation().months = steady.last;
        study.remark += " For this page the same scenarios were carried on to 100 years.";
    }
    const ScenarioSet set = context.engine().scenarios(request, context.job());
    const ScenarioSet past =
        makeHistorySet(context.history(), context.history().first, context.history().last());
    ChartData& chart =
        study.charts.emplace_back(ChartData{.title = "Steady-state yield curve", .x = tenorAxis()});
    chart.y = {"Par yield", Unit::Percent};
    ChartData::Fan& fan = chart.fans.emplace_back();
    std::vector<double> history;
    fan.summaries.resize(kTenorCount);
    std::vector<SetTask> work;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
        const std::string id = tenorSeries(tenor);
        history.push_back(Distribution(levels(past.paths(id), {0, past.months}), {}).percentile(0.5));
        fan.x.push_back(static_cast<double>(tenor));
        work.push_back({MonthsNeeded({id}, monthsIn(steady)), [&, id, tenor](const ScenarioSet& made) {
                            fan.summaries[tenor] = summarizePooled(
                                levels(made.paths(id, context.job()), steady, set.step), context.job());
                        }});
    }
    runTasks(set, std::move(work), context.job());
    chart.traces.push_back(categoryTrace("History's median", Style::Dashed, kNeutralColor, history));

    Table& table = study.tables.emplace_back(makeTable("Steady state", "Percentile", tenorAxis().categories));
    for (const Summary::Index level : {Summary::P99, Summary::P95, Summary::P50, Summary::P5, Summary::P1})
        addNumberRow(table, level == Summary::P50 ? "Median" : std::string(Summary::kNames.at(level)),
                     transformed(fan.summaries, [&](const Summary& summary) { return summary[level]; }),
                     Unit::Percent);
    const auto falls = std::ranges::adjacent_find(
        fan.summaries, std::greater_equal<>(), [](const Summary& summary) { return summary[Summary::P50]; });
    const auto tenor = static_cast<size_t>(falls - fan.summaries.begin());
    study.headline = falls == fan.summaries.end()
                         ? "The median curve rises from each tenor to the next."
                         : fmt::format("The median curve does not rise from {} to {}.", kTenorNames.at(tenor),
                                       kTenorNames.at(tenor + 1));
    return study;
}

} // namespace

const PageDescriptor kCurvePage{"curve", "Yield curve", curveStudy, requireWholeCurve,
                                [](auto& context) { return context.lacksStatistics(allTenorSeries()); }};
const PageDescriptor kShapesPage{"shapes", "Curve shapes", shapesStudy, requireWholeCurve,
                                 [](auto& context) { return context.result().shapes.empty(); }};
const PageDescriptor kStartingFitPage{"fit", "Starting fit", fitStudy, [](auto& context) {
                                          return require(context.request().hasModel(), kNoCurveFit);
                                      }};
const PageDescriptor kSteadyStatePage{"steady-state", "Steady state", steadyStateStudy, requireSteadyState};

} // namespace plumb
