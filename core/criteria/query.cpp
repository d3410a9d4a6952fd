#include "core/criteria/query.h"

#include "core/models/series.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

/// Returns what a leaf measures, what that is correlated with, and what it is filtered by.
std::vector<const Observation*> observationsOf(const Query& leaf) {
    std::vector observations{&leaf.observed};
    if (leaf.with)
        observations.push_back(&*leaf.with);
    if (leaf.observed.where)
        observations.push_back(&leaf.observed.where->by);
    return observations;
}

/// Returns a label that distinguishes a part from the other parts of the query.
std::string partLabel(const Query& part, const Query& whole) {
    const Query& leaf = *leavesOf(part).front();
    const std::vector<const Query*> all = leavesOf(whole);
    const auto varies = [&](auto series) {
        return std::ranges::any_of(all, [&](const Query* other) { return series(*other) != series(leaf); });
    };
    std::string name = leaf.observed.info().shortLabel;
    if (leaf.with && varies([](const Query& query) { return query.with ? query.with->series : ""; }))
        return name + " / " + leaf.with->info().shortLabel;
    if (leaf.observed.where && !varies([](const Query& query) { return query.observed.series; }))
        return fmt::format("{} {}", leaf.observed.where->by.info().shortLabel,
                           describeBucket(*leaf.observed.where));
    return name;
}

/// Describes the extreme opposite to the one that was picked, since a source may ask about either.
std::string describeOtherEnd(const std::vector<std::string>& names, const std::vector<double>& values,
                             bool highest, Unit unit) {
    const double end = highest ? std::ranges::min(values) : std::ranges::max(values);
    std::vector<std::string> tied;
    for (size_t i = 0; i < values.size(); ++i)
        if (values[i] == end)
            tied.push_back(names[i]);
    if (tied.size() == names.size())
        return names.size() > 1 ? "It is the same for all. " : "";
    return fmt::format("The {} is that of {}: {}. ", highest ? "lowest" : "highest", joinList(tied, "and"),
                       formatFixed(end, unit, defaultDecimals(unit)));
}

/// Adjusts the seed range for the chance that another seed would pick another part.
void widenSeedRange(Measurement& picked, const std::vector<Measurement>& parts, bool highest) {
    const auto moreExtreme = [highest](double a, double b) {
        return highest ? std::max(a, b) : std::min(a, b);
    };
    for (const Measurement& part : parts)
        if (picked.seedRange && part.seedRange)
            picked.seedRange = Interval{moreExtreme(picked.seedRange->low, part.seedRange->low),
                                        moreExtreme(picked.seedRange->high, part.seedRange->high)};
}

Measurement combine(const Query& query, const MeasuringContext& subject) {
    const auto measurePart = subject.measurePart ? subject.measurePart : measure;
    const MeasuringContext plain = contextOfParts(query, subject);
    const std::vector<const Query*> available = availableParts(subject.set, query);
    const auto parts = transformed(available, [&](const Query* part) { return measurePart(*part, plain); });
    auto names = transformed(available, [&](const Query* part) { return partLabel(*part, query); });
    auto values = transformed(parts, [](const Measurement& part) { return part.estimate.value; });
    for (const Measurement& part : parts)
        if (std::isnan(part.estimate.value))
            return part;

    const bool highest = query.combine == Query::Combine::Highest;
    const auto picked = static_cast<size_t>(
        (highest ? std::ranges::max_element(values) : std::ranges::min_element(values)) - values.begin());
    Measurement result = parts[picked];
    if (query.combine == Query::Combine::Difference) {
        result.estimate = difference(parts[0].estimate, parts[1].estimate);
        result.seedRange.reset();
        names.emplace_back("Difference");
        values.push_back(result.estimate.value);
    } else {
        widenSeedRange(result, parts, highest);
        result.note = fmt::format("The figure is that of {}, the {} of {}{}. {}{}", names[picked],
                                  highest ? "highest" : "lowest", parts.size(),
                                  parts.size() < query.parts.size() ? " that these scenarios hold" : "",
                                  describeOtherEnd(names, values, highest, result.unit), result.note);
    }
    const Query& leaf = *leavesOf(query).front();
    if (leaf.statistic->showsPickedSeries && query.combine != Query::Combine::Difference) {
        if (subject.wantsEvidence)
            result.evidence = measurePart(*available[picked], subject).evidence;
        return result;
    }
    std::string statistic = capitalized(leaf.statistic->name);
    std::ranges::replace(statistic, '_', ' ');

    result.evidence = {.title = statistic + ' ' + describe(monthsOf(leaf.observed, subject.set))};
    result.evidence.x.categories = names;
    result.evidence.y = {statistic, result.unit};
    result.evidence.traces = {categoryTrace("", ChartData::Trace::Style::Bars, 0, values)};
    result.axis = Measurement::Axis::Y;
    result.markerRange = {};
    result.canOverlayHistory = true;
    return result;
}

} // namespace

std::vector<const Query*> leavesOf(const Query& query) {
    std::vector<const Query*> leaves;
    for (const Query& part : query.parts)
        std::ranges::copy(leavesOf(part), std::back_inserter(leaves));
    return leaves.empty() ? std::vector{&query} : leaves;
}

std::vector<std::string> seriesRead(const Query& query) {
    std::vector<std::string> ids;
    for (const Query* leaf : leavesOf(query)) {
        if (leaf->statistic->reads != Statistic::Reads::Nothing)
            std::ranges::move(leaf->statistic->reads == Statistic::Reads::Curve ? allTenorSeries()
                                                                                : seriesRead(leaf->observed),
                              std::back_inserter(ids));
        if (leaf->with)
            std::ranges::move(seriesRead(*leaf->with), std::back_inserter(ids));
    }
    std::ranges::sort(ids);
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
    return ids;
}

DeclaredSeries declaredSeriesIn(const Query& query) {
    DeclaredSeries declared;
    for (const Query* leaf : leavesOf(query))
        for (const Observation* each : observationsOf(*leaf))
            if (each->derivation)
                declared[each->series] = each->derivation;
    return declared;
}

int requiredMonths(const Query& query) {
    int needed = 1;
    for (const Query* leaf : leavesOf(query))
        for (const Observation* each : observationsOf(*leaf)) {
            const bool mayEndEarly =
                leaf->orShorter && !leaf->with && each->transform != Transform::ScenarioValue;
            if (each->months)
                needed = std::max(needed, mayEndEarly ? each->months->first : each->months->last);
        }
    return needed;
}

int lastMonthRead(const Query& query) {
    int last = requiredMonths(query);
    for (const Query* leaf : leavesOf(query))
        if (leaf->observed.months)
            last = std::max(last, leaf->observed.months->last);
    return last;
}

bool fillInMonths(Query& query) {
    bool filled = false;
    for (Query& part : query.parts)
        filled = fillInMonths(part) || filled;
    if (query.statistic == nullptr || query.statistic->reads == Statistic::Reads::Nothing ||
        query.observed.months)
        return filled;
    query.observed.months = MonthRange{1, kDefaultMonths};
    if (query.with && !query.with->months)
        query.with->months = query.observed.months;
    return true;
}

Query withMonths(Query query, std::optional<MonthRange> months) {
    for (Query& part : query.parts)
        part = withMonths(part, months);
    query.observed.months = months;
    if (query.with)
        query.with->months = months;
    return query;
}

std::vector<const Query*> availableParts(const ScenarioSet& set, const Query& query) {
    std::vector<const Query*> available;
    for (const Query& part : query.parts)
        if (std::ranges::all_of(seriesRead(part), [&](const std::string& id) { return set.has(id); }))
            available.push_back(&part);
    return available;
}

MeasuringContext contextOfParts(const Query& query, const MeasuringContext& subject) {
    MeasuringContext parts = subject;
    parts.wantsEvidence = false;
    parts.wantsInfluence = subject.wantsInfluence || query.combine == Query::Combine::Difference;
    return parts;
}

// A filter may use the quartiles of all the scenarios, and a declared series needs a cache.
bool canBeReduced(const Query& leaf, const MeasuringContext& subject) {
    return leaf.statistic->reduce != nullptr && !subject.wantsEvidence && !leaf.observed.where &&
           !leaf.observed.derivation;
}

MonthsNeeded monthsRead(const Query& leaf, const MeasuringContext& subject) {
    const ScenarioSet& set = subject.set;
    const MonthRange months = monthsOf(leaf.observed, set);
    MonthsNeeded needed;
    if (leaf.statistic->reads == Statistic::Reads::Nothing)
        return needed;
    if (leaf.statistic->reads == Statistic::Reads::Curve) {
        needed.add(allTenorSeries(), months.first - 1, months.last);
        return needed;
    }
    if (leaf.statistic->readsYearEnds && !subject.wantsEvidence && !leaf.observed.derivation)
        return {seriesRead(leaf), monthsIn({0, months.last}, 12)};
    needed = monthsRead(leaf.observed, set);
    if (leaf.with)
        needed.add(monthsRead(*leaf.with, set));
    // A path is followed from its start, and the evidence of changes is drawn for every year.
    if (leaf.statistic->reads == Statistic::Reads::Levels)
        needed.add(needed.series(), 0, months.last);
    if (subject.wantsEvidence && isDifference(leaf.observed.transform))
        needed.add(needed.series(), 0, set.months);
    return needed;
}

Measurement measure(const Query& query, const MeasuringContext& subject) {
    if (!query.parts.empty())
        return combine(query, subject);
    if (query.observed.transform == Transform::DistanceToFloor && !subject.set.model.floor)
        return {.note = "These scenarios have no floor that Plumbline knows of."};
    ScenarioSet set = withDeclaredSeries(query.observed, subject.set);
    if (query.with)
        set = withDeclaredSeries(*query.with, std::move(set));
    Measurement result = query.statistic->measure(query, {.set = set,
                                                          .job = subject.job,
                                                          .tolerances = subject.tolerances,
                                                          .wantsEvidence = subject.wantsEvidence,
                                                          .reduced = subject.reduced});
    if (std::isnan(result.estimate.value) && result.note.empty())
        result.note = query.observed.where ? "Too few months of these scenarios fall in the bucket."
                                           : "The figure is undefined for these scenarios.";
    return result;
}

} // namespace plumb
