#include "core/studies/overview.h"

#include "core/models/series.h"
#include "core/models/starting_assumptions.h"
#include "core/studies/all_pages.h"
#include "core/studies/fans.h"
#include "core/studies/scorecard.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

namespace plumb {

namespace {

constexpr size_t kMaxChartsWithLegends = 3;

ChartData shapesOverTime(StudyContext& context) {
    context.shown().shapes = true;
    return shapeChart(context.result().shapes,
                      historicalShapeShares(context.history(), context.request().tolerances));
}

ChartData curveAtYearTen(StudyContext& context) {
    return curveFanChart(context, std::min(120, context.request().months()));
}

/// Returns the short rate, the long rate, equity and credit, as far as the scenarios have them.
std::vector<std::string> mainFans(const StudyContext& context) {
    std::vector<std::string> ids = overviewSeries();
    if (!context.has(ids.back()))
        ids.back() = "ig_5_10";
    ids = context.available(ids);
    if (ids.empty())
        ids.push_back(context.result().series.front());
    return ids;
}

void dropLegendsIfCrowded(Study& study) {
    if (study.charts.size() <= kMaxChartsWithLegends)
        return;
    for (ChartData& chart : study.charts)
        chart.legend = false;
    study.remark += " The bands hold 98%, 90%, 80% and 50% of the scenarios.";
}

bool overviewShowsCurve(const StudyContext& context) {
    return mainFans(context).size() < overviewSeries().size() && hasWholeCurve(context);
}

bool overviewNeedsEngine(StudyContext& context) {
    return context.lacksStatistics(mainFans(context)) ||
           (overviewShowsCurve(context) && context.lacksStatistics(allTenorSeries()));
}

Study overviewStudy(StudyContext& context) {
    const RunOutput& result = context.result();
    Study study{.remark = provenance(result.request), .cards = familyCards(result)};
    for (const Pack& pack : result.request.packs)
        study.headline += fmt::format("{}{}: {}.", study.headline.empty() ? "" : " ", pack.title,
                                      describe(score(result.findings, pack.id)));
    if (const std::string assumed = describeStartingAssumptions(result.parameters); !assumed.empty())
        study.remark += ' ' + assumed;
    for (const std::string& notice : result.notices)
        study.remark += ' ' + notice;
    addCaveats(study, result.parameters);

    for (const std::string& id : mainFans(context)) {
        study.charts.push_back(fanChart(context.fan(id)));
        study.links.push_back({"fan", {{"series", id}}});
    }
    if (overviewShowsCurve(context)) {
        study.charts.push_back(curveAtYearTen(context));
        study.links.push_back({"curve"});
    }
    dropLegendsIfCrowded(study);
    if (!result.shapes.empty()) {
        study.charts.push_back(shapesOverTime(context));
        study.links.push_back({"shapes"});
    }
    const std::vector<std::string> correlated =
        context.has("equity_us") || context.has("spread_hy")
            ? std::vector<std::string>{"ust_1y", "ust_20y", "equity_us", "spread_ig_5_10", "spread_hy"}
            : std::vector<std::string>{"ust_3m", "ust_1y", "ust_5y", "ust_20y", kSlope};
    if (std::optional<HeatMapData> grid = storedCorrelationGrid(context, correlated)) {
        study.grids.push_back(*std::move(grid));
        study.links.push_back({"correlations"});
    }
    return study;
}

Study mainChartsStudy(StudyContext& context) {
    Study study;
    for (const std::string& id : mainFans(context))
        study.charts.push_back(fanChart(context.statistics(id)));
    if (hasWholeCurve(context))
        study.charts.push_back(curveAtYearTen(context));
    dropLegendsIfCrowded(study);
    if (!context.result().shapes.empty())
        study.charts.push_back(shapesOverTime(context));
    return study;
}

} // namespace

const PageDescriptor kOverviewPage{"overview", "Overview", overviewStudy, kAlwaysAvailable,
                                   overviewNeedsEngine};
const PageDescriptor kMainChartsPage{"main-charts", "The scenarios", mainChartsStudy};

const std::vector<std::string>& overviewSeries() {
    static const std::vector<std::string> ids{tenorSeries(kShort), tenorSeries(kLong), "equity_us",
                                              "spread_ig_5_10"};
    return ids;
}

} // namespace plumb
