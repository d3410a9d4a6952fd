#include "core/diagnostics/curve_dynamics.h"

#include "core/criteria/query.h"
#include "core/models/series.h"
#include "core/scenarios/stored_set.h"

#include <cmath>

namespace plumb {
namespace {

double deviationOfChange(const ScenarioSet& set, const std::string& id, int period, int lastMonth,
                         const Job& job) {
    const Observation changes{.series = id,
                              .transform = Transform::Change,
                              .months = MonthRange{period, lastMonth},
                              .period = period};
    return momentsOf(totalOf(scenarioSums(observe(changes, set, job), job))).stdev;
}

CurveDynamics measureThrough(int lastMonth, const ScenarioSet& set, const Job& job) {
    const CurveChanges changes(set, {1, lastMonth}, job);
    CurveDynamics dynamics{
        .step = set.step, .components = changes.components(), .correlations = changes.correlations()};
    for (const std::string& id : allTenorSeries())
        dynamics.volatilities.push_back(std::sqrt(12.0 / set.step) *
                                        deviationOfChange(set, id, set.step, lastMonth, job));
    for (const std::string& id : {tenorSeries(kShort), tenorSeries(kLong), std::string(kSlope)})
        for (const int horizon : {1, 3, 6, 12, 24, 36, 60})
            if (horizon % set.step == 0 && horizon <= lastMonth)
                dynamics.deviations[id][horizon] = deviationOfChange(set, id, horizon, lastMonth, job);

    const Sample slopes = levels(set.paths(kSlope, job), {1, lastMonth}, set.step);
    dynamics.slope = summarizePooled(slopes, job);
    constexpr double kLowestSlope = -0.04, kBinWidth = 0.0025;
    constexpr size_t kBins = 40;
    dynamics.slopeHistogram =
        histogram(slopes, kLowestSlope, kBinWidth, kBins,
                  static_cast<size_t>(slopes.rows) * static_cast<size_t>(slopes.scenarios), job);
    dynamics.shareInverted = estimateShare(slopes, {.below = 0}, job).value;
    dynamics.shareSteep = estimateShare(slopes, {.above = kSteepSlope}, job).value;
    return dynamics;
}

} // namespace

CurveDynamics measureCurveDynamics(const ScenarioSet& set, const Job& job) {
    const int lastMonth = std::min(set.months, kDefaultMonths);
    MonthsNeeded needed;
    needed.add(allTenorSeries(), 0, lastMonth);
    needed.add(kSlope, 0, lastMonth);
    CurveDynamics dynamics;
    runTasks(set,
             {{needed, [&](const ScenarioSet& made) { dynamics = measureThrough(lastMonth, made, job); }}},
             job);
    return dynamics;
}

CurveDynamics measureCurveDynamics(const History& history, int step, const Job& job) {
    ScenarioSet past = makeHistorySet(history, HistoryForm::MonthEnds);
    past.step = step;
    return measureThrough(past.months, past, job);
}

} // namespace plumb
