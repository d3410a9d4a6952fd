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

/// Returns a start that at least five years of history follow: the candidate's start if possible.
std::string defaultBacktestStart(const Start& start, const History& history) {
    const Month month = monthOf(start.date);
    if (month < history.first || month + std::chrono::years(5) > history.last())
        return "2008-09-30";
    return start.source == StartSource::Preset ? formatDate(start.date) : formatMonth(month);
}

/// Returns the shares of months below p1, below p5, above p95, above p99, outside 5–95% and outside 1–99%.
std::vector<double> sharesOutside(const SeriesStatistics& fan, const ChartData::Trace& actual) {
    std::vector<double> shares(6);
    for (size_t i = 0; i < actual.x.size(); ++i) {
        const Summary& summary = fan.byMonth.at(static_cast<int>(std::lround(12 * actual.x[i])));
        const double rate = actual.y[i];
        const bool belowP1 = rate < summary[Summary::P1], belowP5 = rate < summary[Summary::P5];
        const bool aboveP95 = rate > summary[Summary::P95], aboveP99 = rate > summary[Summary::P99];
        const std::array counts{
            belowP1, belowP5, aboveP95, aboveP99, belowP5 || aboveP95, belowP1 || aboveP99};
        for (size_t which = 0; which < counts.size(); ++which)
            shares[which] += counts.at(which) ? 1 / static_cast<double>(actual.x.size()) : 0;
    }
    return shares;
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

Unavailability requireYields(const StudyContext& context) {
    return requireSeries(context, !context.available(allTenorSeries()).empty(), "Treasury yields");
}

Study backtestStudy(StudyContext& context) {
    const History& history = context.history();
    RunRequest request = context.request();
    Start& start = request.start();
    std::vector<std::string> ids = allTenorSeries();
    ids.emplace_back(kSlope);
    ids = context.available(ids);
    const std::string id = context.offerSeries(ids, tenorSeries(kLong));
    Notices notices;
    if (request.hasModel()) {
        start = findStart(context.offerText("start", "From", defaultBacktestStart(start, history),
                                            "A month of the history, such as 1995-06, or a preset date."),
                          history, notices);
        // The fan cannot be compared with anything after the history ends.
        const auto monthsOfHistory = static_cast<int>((history.last() - monthOf(start.date)).count());
        request.simulation().months = std::clamp(monthsOfHistory, 1, request.months());
    }
    const double years = request.months() / 12.0;
    const auto actual = [&](const std::string& series) {
        return historyTrace(series, history, start.date, 0.01, years);
    };
    if (actual(id).x.empty() || context.result().step > 1)
        return unavailable(
            fmt::format("A backtest needs monthly scenarios that start before {}, where the history ends.",
                        formatMonth(history.last())));

    const ScenarioSet set = context.engine().scenarios(request, context.job());
    set.fetch(ids, context.job());
    Study study{
        .remark =
            "History is one path, and its months are far from independent, so a fair model can miss the "
            "expected shares widely. The actual rates are monthly averages."};
    Table& table = study.tables.emplace_back(
        makeTable("Backtest", "Share of months",
                  {"Below p1", "Below p5", "Above p95", "Above p99", "Outside 5–95%", "Outside 1–99%"}));
    for (const std::string& each : ids) {
        if (each != id && !contains(std::array<size_t, 4>{k3M, kShort, k10Y, kLong}, each,
                                    [](size_t tenor) { return tenorSeries(tenor); }))
            continue;
        const SeriesStatistics fan = context.engine().summarize(set, each, true, context.job());
        const std::vector<double> shares = sharesOutside(fan, actual(each));
        addNumberRow(table, seriesInfo(each).shortLabel, shares, Unit::Percent, 1);
        if (each != id)
            continue;
        ChartData& chart = study.charts.emplace_back(fanChart(fan));
        chart.title += " from " + describe(start);
        chart.traces.push_back(historyTrace(id, history, start.date, -years / 6, years));
        chart.traces.back().name = "What happened";
        study.headline = fmt::format(
            "Of the {} months that followed, {} lay outside the 5–95% band and {} outside the 1–99% band.",
            actual(id).x.size(), formatFixed(shares[4], Unit::Percent, 0),
            formatFixed(shares[5], Unit::Percent, 0));
    }
    addNumberRow(table, "Expected", {0.01, 0.05, 0.05, 0.01, 0.1, 0.02}, Unit::Percent, 1);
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
const PageDescriptor kBacktestPage{"backtest", "Backtest", backtestStudy, requireYields};

} // namespace plumb
