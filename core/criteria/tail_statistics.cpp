#include "core/criteria/statistics.h"
#include "core/files/toml_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

using Axis = Measurement::Axis;

Measurement measurePercentile(const Query& query, const MeasuringContext& subject) {
    const Distribution distribution(observe(query.observed, subject.set, subject.job), subject.job);
    Measurement result{.estimate = estimatePercentile(distribution, *query.p),
                       .unit = unitOf(query.observed),
                       .axis = Axis::X};
    if (subject.wantsEvidence)
        result.evidence = histogramOf(distribution, query.observed, subject.set);
    return result;
}

ScenarioColumns reducedFor(const Query& query, const MeasuringContext& subject) {
    return subject.reduced != nullptr ? *subject.reduced
                                      : query.statistic->reduce(query, subject.set, subject.job);
}

bool poolsMonths(const Observation& observed, const ScenarioSet& set) {
    return !isPerScenario(observed.transform) && monthsIn(monthsOf(observed, set), set.step).size() > 1;
}

ScenarioColumns reduceToCounts(const Query& query, const ScenarioSet& set, const Job& job) {
    ScenarioCounts counts =
        countsWithin(observe(query.observed, set, job), static_cast<float>(query.band.above),
                     static_cast<float>(query.band.below), job);
    return {std::move(counts.within), std::move(counts.observed)};
}

template <bool Highest>
ScenarioColumns reduceToExtremes(const Query& query, const ScenarioSet& set, const Job& job) {
    return {scenarioExtremes(observe(query.observed, set, job), Highest, job)};
}

Measurement measureShare(const Query& query, const MeasuringContext& subject) {
    const ScenarioColumns counts = reducedFor(query, subject);
    Measurement result{estimateShare({counts[0], counts[1]}, poolsMonths(query.observed, subject.set))};
    if (!subject.wantsEvidence)
        return result;
    const Sample sample = observe(query.observed, subject.set, subject.job);
    ChartData& chart = result.evidence;
    chart = histogramOf(Distribution(sample, subject.job), query.observed, subject.set);
    for (const auto& [word, edge] : {std::pair("above", query.band.above), {"below", query.band.below}})
        if (std::isfinite(edge))
            chart.markers.push_back({fmt::format("Counted {} {}", word, formatValue(edge, chart.x.unit)),
                                     ChartData::Marker::Role::Observed, true, edge});
    return result;
}

/// Returns a range from the third most extreme scenario, so that it covers a failure by one or two, to as far
/// beyond the most extreme as the tenth lies short of it. Returns nullopt if all ten sit on one bound, as
/// they would with any seed.
std::optional<Interval> seedRangeOf(const Distribution& extremes, bool highest) {
    const auto last = static_cast<double>(extremes.count()) - 1;
    if (last < 2)
        return Interval{-kInfinity, kInfinity};
    const auto ranked = [&](double rank) {
        const double depth = std::min(rank - 1, last) / last;
        return extremes.percentile(highest ? 1 - depth : depth);
    };
    const double first = ranked(1), third = ranked(3), tenth = ranked(10);
    if (first == tenth)
        return std::nullopt;
    const double beyond = first + (first - tenth);
    return Interval{std::min(third, beyond), std::max(third, beyond)};
}

template <bool Highest>
Measurement measureExtreme(const Query& query, const MeasuringContext& subject) {
    const Distribution distribution(perScenario(reducedFor(query, subject).front()), subject.job);
    Measurement result{.unit = unitOf(query.observed), .axis = Axis::X};
    result.estimate.value = distribution.percentile(Highest ? 1 : 0);
    if (distribution.count() > 0) {
        result.note =
            fmt::format("A {} has no sampling interval: it grows more extreme with the number of scenarios.",
                        Highest ? "maximum" : "minimum");
        result.seedRange = seedRangeOf(distribution, Highest);
    }
    Observation shown = query.observed;
    if (shown.transform == Transform::Level && poolsMonths(shown, subject.set))
        shown.transform = Highest ? Transform::Highest : Transform::Lowest;
    if (subject.wantsEvidence)
        result.evidence = histogramOf(distribution, shown, subject.set);
    return result;
}

void readCte(TomlTable& table, Query& query) {
    query.p = readLevel(table, "level");
    if (table.has("worst"))
        query.worst =
            static_cast<Query::Tail>(table.choice("worst", std::array<std::string_view, 2>{"low", "high"}));
    if (!isPerScenario(query.observed.transform) &&
        !(query.observed.months && query.observed.months->count() == 1))
        table.fail(ErrorCode::UnsuitableSeries, "statistic",
                   "needs one figure for each scenario. Add a month, or of = \"average\".");
}

Measurement measureCte(const Query& query, const MeasuringContext& subject) {
    const Sample sample = observe(query.observed, subject.set, subject.job);
    Measurement result{.estimate = estimateTailMean(sample, 1 - *query.p, query.worst == Query::Tail::High),
                       .unit = unitOf(query.observed),
                       .axis = Axis::X};
    if (subject.wantsEvidence)
        result.evidence = histogramOf(Distribution(sample, subject.job), query.observed, subject.set);
    return result;
}

} // namespace

std::vector<Statistic> tailStatistics() {
    constexpr auto series = Statistic::Reads::Series;
    using Kind = Statistic::Kind;
    return {
        {"percentile", series, false, [](TomlTable& table, Query& query) { query.p = readLevel(table, "p"); },
         measurePercentile, Kind::Typical},
        {"share", series, false,
         [](TomlTable& table, Query& query) {
             query.band = readBand(table, "above", "below", query.observed);
         },
         measureShare, Kind::Share, false, reduceToCounts},
        {"minimum", series, true, nullptr, measureExtreme<false>, Kind::Lowest, false,
         reduceToExtremes<false>},
        {"maximum", series, true, nullptr, measureExtreme<true>, Kind::Highest, false,
         reduceToExtremes<true>},
        {"cte", series, false, readCte, measureCte, Kind::Typical},
    };
}

} // namespace plumb
