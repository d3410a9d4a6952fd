#pragma once

#include "core/studies/study.h"

namespace plumb {

/// A series through time. Wealth factors get a log scale.
ChartData fanChart(const SeriesStatistics& statistics);
/// The outlines of a series, for each of the results that has it.
ChartData overlaidFans(const std::vector<ComparedResult>& peers, const std::string& id);
/// The whole curve at one month, with the starting curve. The scenarios must have all ten tenors.
ChartData curveFanChart(StudyContext& context, int month);
/// The shares of the shapes, stacked through time, with history's in a column beside them.
ChartData shapeChart(const std::map<int, ShapeShares>& byMonth, const ShapeShares& history);

/// One scenario, by years from the start.
ChartData::Trace pathOf(const Paths& paths, int scenario, int step = 1);
/// History's monthly averages of a tenor or the slope, by years from `start`, between those years.
ChartData::Trace historyOf(const std::string& id, const History& history, Date start, double firstYear,
                           double lastYear);
ShapeShares shapesOf(const History& history, const ShapeTolerances& tolerances);
/// "1953-04 to 2022-09".
std::string periodOf(const History& history);

/// Ends the study's remark with what the run's choices do to its scenarios.
void addCaveats(Study& study, const Values& parameters);

bool hasWholeCurve(const StudyContext& context);
/// "year 10" or "month 18".
std::string monthInWords(int month);

} // namespace plumb
