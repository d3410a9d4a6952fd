// Builds the fan charts, curve charts and traces that several pages share.
#pragma once

#include "core/studies/study.h"

namespace plumb {

/// Charts the percentiles of a series through time. Wealth factors get a log scale.
ChartData fanChart(const SeriesStatistics& statistics);
/// Adds a fan's outline to the chart's fans, and resets the rest of the chart to that of fanChart().
void addFanOutline(ChartData& chart, const SeriesStatistics& statistics, std::string name, int color);
/// Overlays the outline of a series' fan for each of the results that has the series.
ChartData overlaidFans(const std::vector<ComparedResult>& peers, const std::string& id);
/// Charts the percentiles of the yield curve at one month, with the starting curve. Needs all ten tenors.
ChartData curveFanChart(StudyContext& context, int month);
/// Stacks the shares of the curve shapes through time, beside history's. `byMonth` must not be empty.
ChartData shapeChart(const std::map<int, ShapeShares>& byMonth, const ShapeShares& history);

/// Returns every `step`th month of the scenario with this zero-based index, against years from the start.
ChartData::Trace scenarioTrace(const Paths& paths, int scenario, int step = 1);
/// Returns the historical monthly averages of a par yield or the slope, against years from `start`, from
/// `firstYear` to `lastYear`. The trace is empty for any other series.
ChartData::Trace historyTrace(const std::string& id, const History& history, Date start, double firstYear,
                              double lastYear);
/// Returns the share of the history's months that have each curve shape and each inversion.
ShapeShares historicalShapeShares(const History& history, const ShapeTolerances& tolerances);
/// Returns the history's first and last months, as in "1953-04 to 2022-09".
std::string describeHistoryPeriod(const History& history);

/// Appends to the study's remark the caveats that these parameter values imply for the scenarios.
void addCaveats(Study& study, const Values& parameters);

/// Returns whether the scenarios have the par yields of all ten tenors.
bool hasWholeCurve(const StudyContext& context);
/// Returns text such as "year 10" for a positive whole number of years, and "month 18" otherwise.
std::string describeMonth(int month);

} // namespace plumb
