#include "core/criteria/short_runs.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

/// What more months can do to a figure.
enum class Drift { Any, OnlyUp, OnlyDown, Diluted };

Drift driftOfScenarioFigure(const Query& leaf) {
    const Of of = leaf.what.of;
    if (leaf.what.where || (of != Of::Highest && of != Of::Lowest && of != Of::LongestSojourn))
        return Drift::Any;
    const bool rises = of != Of::Lowest;
    if (leaf.statistic->takes != Statistic::Takes::Share || std::isinf(leaf.band.below))
        return rises ? Drift::OnlyUp : Drift::OnlyDown;
    if (std::isinf(leaf.band.above))
        return rises ? Drift::OnlyDown : Drift::OnlyUp;
    return Drift::Any;
}

Drift driftOf(const Query& query, const ScenarioSet& set) {
    using Takes = Statistic::Takes;
    if (query.combine == Query::Combine::Difference)
        return Drift::Any;
    // The parts differ only in their series.
    if (!query.parts.empty())
        return driftOf(query.parts.front(), set);
    const Observation& what = query.what;
    const Takes takes = query.statistic->takes;
    if (query.rules != Rules::Present || takes == Takes::Other || !what.months ||
        what.months->first > set.months)
        return Drift::Any;
    if (isPerScenario(what.of))
        return driftOfScenarioFigure(query);
    // A quartile, or a bucket of other months, would keep other observations of a longer run.
    if (what.where && (what.where->quartile > 0 || what.where->by.months))
        return Drift::Any;
    if (takes == Takes::Highest || takes == Takes::Lowest)
        return takes == Takes::Highest ? Drift::OnlyUp : Drift::OnlyDown;
    return takes == Takes::Share && !what.where ? Drift::Diluted : Drift::Any;
}

/// Where the figure of all the months must lie.
Interval boundsOf(double soFar, const Query& query, const ScenarioSet& set) {
    switch (driftOf(query, set)) {
    case Drift::OnlyUp:
        return {soFar, kInfinity};
    case Drift::OnlyDown:
        return {-kInfinity, soFar};
    case Drift::Any:
        return {-kInfinity, kInfinity};
    case Drift::Diluted:
        break;
    }
    const Observation& what = leavesOf(query).front()->what;
    const double run = static_cast<double>(monthsOf(what, set).count()) / what.months.value().count();
    return {soFar * run, soFar * run + 1 - run};
}

} // namespace

bool isBoundedEarly(const Query& query, const ScenarioSet& set) {
    return set.step == 1 && driftOf(query, set) != Drift::Any;
}

bool failsForGood(const Finding& soFar, const Query& query, const ScenarioSet& set) {
    const Interval bounds = boundsOf(soFar.value, query, set);
    return isTooHigh(soFar, bounds.low) || isTooLow(soFar, bounds.high);
}

bool skippedMonthsCouldReverse(const Finding& finding, const Query& query, const ScenarioSet& set) {
    const Query& leaf = *leavesOf(query).front();
    if (set.step == 1 || finding.verdict == Verdict::Review ||
        leaf.statistic->takes != Statistic::Takes::Highest || monthsOf(leaf.what, set).count() == 1 ||
        driftOf(query, set) != Drift::OnlyUp)
        return false;
    const bool passesForGood = finding.verdict == Verdict::Pass && std::isnan(finding.high);
    return !passesForGood && !isTooHigh(finding, finding.value);
}

} // namespace plumb
