#include "core/criteria/applicability.h"

#include "core/models/series.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

std::vector<std::string> missingSeries(const Query& query, const ScenarioSet& set) {
    std::vector<std::string> missing = seriesRead(query);
    std::erase_if(missing, [&](const std::string& id) { return set.has(id); });
    if (query.skipsMissingSeries &&
        std::ranges::any_of(query.parts, [&](const Query& part) { return missingSeries(part, set).empty(); }))
        missing.clear();
    return missing;
}

bool supportsStep(const Query& query, const ScenarioSet& set) {
    return std::ranges::all_of(leavesOf(query), [&](const Query* leaf) {
        const bool oneValue =
            isPerScenario(leaf->observed.transform) || monthsOf(leaf->observed, set).count() == 1;
        const bool needsEveryMonth = leaf->statistic->needsEveryMonth &&
                                     (!oneValue || leaf->statistic->reads == Statistic::Reads::Levels);
        return set.step == 1 || (!needsEveryMonth && supportsStep(leaf->observed, set) &&
                                 (!leaf->with || supportsStep(*leaf->with, set)));
    });
}

// Scenario files hold rounded yields, and perhaps only some tenors.
bool startsFrom(Date date, const Start& start) {
    const Curve preset = findBy(presetStarts(), date, &Start::date)->curve();
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        if (!start.quoted.filled[tenor] && std::abs(start.curve()[tenor] - preset[tenor]) > 0.5e-4)
            return false;
    return true;
}

void offerOtherStart(const Criterion& criterion, RunConditions& remedy) {
    remedy.start = criterion.offer.start ? criterion.offer.start : remedy.start;
    remedy.settings = criterion.offer.settings;
    remedy.settingsInWords = criterion.offer.settingsInWords;
}

/// The ways in which more months can move a statistic. A diluted share is averaged with later months' share.
enum class Drift { Any, OnlyUp, OnlyDown, Diluted };

Drift driftOfScenarioValue(const Query& leaf) {
    const Transform transform = leaf.observed.transform;
    const bool rises = transform == Transform::Highest || transform == Transform::LongestSojourn;
    if (leaf.observed.where || (!rises && transform != Transform::Lowest))
        return Drift::Any;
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
    const Observation& observed = query.observed;
    const Kind kind = query.statistic->kind;
    if (kind == Kind::Other || !observed.months || observed.months->first > set.months)
        return Drift::Any;
    if (isPerScenario(observed.transform))
        return driftOfScenarioValue(query);
    // A filter by quartile, or by other months, would select different observations in a longer run.
    if (observed.where && (observed.where->quartile > 0 || observed.where->by.months))
        return Drift::Any;
    if (kind == Kind::Highest || kind == Kind::Lowest)
        return kind == Kind::Highest ? Drift::OnlyUp : Drift::OnlyDown;
    return kind == Kind::Share && !observed.where ? Drift::Diluted : Drift::Any;
}

/// Returns the bounds on the statistic over all its months, given its value so far.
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
    const Observation& observed = leavesOf(query).front()->observed;
    const double covered =
        static_cast<double>(monthsOf(observed, set).count()) / observed.months.value().count();
    return {soFar * covered, soFar * covered + 1 - covered};
}

} // namespace

RunConditions requiredConditions(const Criterion& criterion, const Start& start, int months) {
    const int last = lastMonthRead(criterion.query);
    RunConditions conditions;
    if (criterion.start && !startsFrom(*criterion.start, start))
        conditions.start = criterion.start;
    // Using at least the default horizon lets the many short criteria share one run.
    if (conditions.start || last > months)
        conditions.years = (std::max(last, kDefaultMonths) + 11) / 12;
    return conditions;
}

std::optional<Obstacle> findObstacle(const Criterion& criterion, const MeasuringContext& subject) {
    const ScenarioSet& set = subject.set;
    const Query& query = criterion.query;
    for (const auto& entry : declaredSeriesIn(query))
        if (set.has(entry.first))
            return Obstacle{
                fmt::format("Both the pack and these scenarios have a series {}. Give the pack's another id.",
                            inQuotes(entry.first))};
    std::vector<std::string> missing = missingSeries(query, set);
    if (criterion.startsAt && !set.has(criterion.startsAt->first))
        missing.push_back(criterion.startsAt->first);
    if (!missing.empty())
        return Obstacle{
            fmt::format("These scenarios lack a series: {}{}.", seriesInfo(missing.front()).label,
                        missing.size() > 1 ? fmt::format(", and {} more", missing.size() - 1) : "")};

    std::vector<std::string> reasons;
    RunConditions remedy;
    if (const int needed = requiredMonths(query); needed > set.months) {
        const int last =
            std::max(needed, leavesOf(query).front()->observed.months.value_or(MonthRange{}).last);
        remedy.years = (last + 11) / 12;
        reasons.push_back(fmt::format("It needs month {}, and the run ends at month {}.", last, set.months));
        // The last month of this run is enough to show whether the longer run also needs another start.
        if (criterion.offer && !criterion.startsAt && set.step == 1 &&
            measure(withMonths(query, MonthRange{set.months, set.months}), {set, subject.job, {}, false})
                .needsOtherStart)
            offerOtherStart(criterion, remedy);
    } else if (!supportsStep(query, set)) {
        reasons.push_back(
            fmt::format("It needs months that these scenarios, with a step of {} months, skip.", set.step));
    }
    if (criterion.start && !startsFrom(*criterion.start, set.start)) {
        remedy.start = criterion.start;
        reasons.push_back(fmt::format("It applies only from the curve of {}.", formatDate(*criterion.start)));
    }
    if (const auto& level = criterion.startsAt;
        level && std::abs(set.paths(level->first, subject.job)->row(0)[0] - level->second) >
                     0.01 * std::abs(level->second)) {
        offerOtherStart(criterion, remedy);
        const SeriesInfo series = seriesInfo(level->first);
        reasons.push_back(fmt::format("It applies only when the {} starts at {}.", series.label,
                                      formatValue(level->second, series.unit)));
    }
    for (const auto& limit : {criterion.low, criterion.high})
        if (const auto* table = limit ? std::get_if<LimitsByStartingYield>(&limit->rule) : nullptr) {
            const double level = set.start.curve()[kLong];
            const double lowest = table->begin()->first, highest = table->rbegin()->first;
            if (level < lowest - 1e-9 || level > highest + 1e-9)
                reasons.push_back(
                    fmt::format("Its limits are for a starting 20Y from {} to {}, and this one is {}.",
                                formatValue(lowest, Unit::Percent), formatValue(highest, Unit::Percent),
                                formatFixed(level, Unit::Percent, 2)));
        }
    if (reasons.empty())
        return std::nullopt;
    return Obstacle{join(reasons, " "), remedy, remedy.years && reasons.size() == 1};
}

bool isBoundedByShortRun(const Query& query, const ScenarioSet& set) {
    return set.step == 1 && driftOf(query, set) != Drift::Any;
}

bool failsAtAnyLength(const Finding& soFar, const Query& query, const ScenarioSet& set) {
    const Interval bounds = boundsOf(soFar.value, query, set);
    return isTooHigh(soFar, bounds.low) || isTooLow(soFar, bounds.high);
}

bool skippedMonthsCouldReverse(const Finding& finding, const Query& query, const ScenarioSet& set) {
    const Query& leaf = *leavesOf(query).front();
    if (set.step == 1 || finding.verdict == Verdict::Review ||
        leaf.statistic->kind != Statistic::Kind::Highest || monthsOf(leaf.observed, set).count() == 1 ||
        driftOf(query, set) != Drift::OnlyUp)
        return false;
    const bool passIsFinal = finding.verdict == Verdict::Pass && std::isnan(finding.high);
    return !passIsFinal && !isTooHigh(finding, finding.value);
}

} // namespace plumb
