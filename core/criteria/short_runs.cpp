#include "core/criteria/short_runs.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

/// What more months can do to a figure.
enum class Drift { Any, OnlyUp, OnlyDown, Diluted };

Drift driftOfScenarioFigure(const Query& leaf) {
    const Transform of = leaf.observed.transform;
    if (leaf.observed.where ||
        (of != Transform::Highest && of != Transform::Lowest && of != Transform::LongestSojourn))
        return Drift::Any;
    const bool rises = of != Transform::Lowest;
    if (leaf.statistic->kind != Statistic::Kind::Share || std::isinf(leaf.band.below))
        return rises ? Drift::OnlyUp : Drift::OnlyDown;
    if (std::isinf(leaf.band.above))
        return rises ? Drift::OnlyDown : Drift::OnlyUp;
    return Drift::Any;
}

Drift driftOf(const Query& query, const ScenarioSet& set) {
    using Kind = Statistic::Kind;
    if (query.combine == Query::Combine::Difference)
        return Drift::Any;
    // The parts differ only in their series.
    if (!query.parts.empty())
        return driftOf(query.parts.front(), set);
    const Observation& what = query.observed;
    const Kind kind = query.statistic->kind;
    if (kind == Kind::Other || !what.months || what.months->first > set.months)
        return Drift::Any;
    if (isPerScenario(what.transform))
        return driftOfScenarioFigure(query);
    // A quartile, or a bucket of other months, would keep other observations of a longer run.
    if (what.where && (what.where->quartile > 0 || what.where->by.months))
        return Drift::Any;
    if (kind == Kind::Highest || kind == Kind::Lowest)
        return kind == Kind::Highest ? Drift::OnlyUp : Drift::OnlyDown;
    return kind == Kind::Share && !what.where ? Drift::Diluted : Drift::Any;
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
    const Observation& what = leavesOf(query).front()->observed;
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
        leaf.statistic->kind != Statistic::Kind::Highest || monthsOf(leaf.observed, set).count() == 1 ||
        driftOf(query, set) != Drift::OnlyUp)
        return false;
    const bool passesForGood = finding.verdict == Verdict::Pass && std::isnan(finding.high);
    return !passesForGood && !isTooHigh(finding, finding.value);
}

} // namespace plumb
