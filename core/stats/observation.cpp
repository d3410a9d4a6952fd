#include "core/stats/observation.h"

#include "core/stats/derived_samples.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

/// Returns the part of an id before its underscore: "ust" for "ust_20y".
std::string seriesPrefix(const std::string& id) {
    return id.substr(0, id.find('_'));
}

std::string riskFreeFor(const std::string& id) {
    return tenorSeries(k3M, tenorOf(id) ? seriesPrefix(id) : kPar);
}

/// Returns a sample with finish(count, sum) for each scenario.
Sample fromTotals(const Sample& sample, const Job& job, auto finish) {
    const auto value = [&](const Sums& sums) { return static_cast<float>(finish(sums.n, sums.x)); };
    return perScenario(transformed(scenarioSums(sample, job), value));
}

/// Returns a sample with finish(scenario, growth), where growth is the wealth factor's ratio over the months.
Sample fromGrowth(const Paths& wealth, MonthRange months, auto finish) {
    std::vector<float> values(static_cast<size_t>(wealth.scenarios()));
    for (size_t i = 0; i < values.size(); ++i)
        values[i] = static_cast<float>(
            finish(i, double{wealth.row(months.last)[i]} / wealth.row(months.first - 1)[i]));
    return perScenario(std::move(values));
}

Sample unfiltered(const Observation& o, const ScenarioSet& set, const Job& job) {
    const MonthRange months = monthsOf(o, set);
    const std::vector<std::string> ids = seriesRead({o.series, o.transform});
    std::map<std::string, PathsPtr> inputs;
    const std::vector<PathsPtr> fetched = set.fetch(ids, job);
    for (size_t i = 0; i < ids.size(); ++i)
        inputs[ids[i]] = fetched[i];
    const PathsPtr paths = inputs.at(o.series);
    if (o.transform == Transform::ScenarioValue)
        return perScenario({paths->at(0).begin(), paths->at(0).end()});
    Sample all = levels(paths, months, set.step);
    switch (o.transform) {
    case Transform::Level:
    case Transform::ScenarioValue:
        return all;
    case Transform::Change:
        return differences(paths, months, Difference::Change, o.period, set.step);
    case Transform::AbsoluteChange:
        return differences(paths, months, Difference::AbsoluteChange, o.period, set.step);
    case Transform::LogChange:
        return differences(paths, months, Difference::LogChange, o.period, set.step);
    case Transform::Return:
        return differences(paths, months, Difference::Return, o.period, set.step);
    case Transform::ExcessReturn:
        if (const auto tenor = tenorOf(o.series))
            return excessReturns(RolledBond(kTenorYears.at(*tenor), inputs, seriesPrefix(o.series)), inputs,
                                 inputs.at(riskFreeFor(o.series)), months);
        return excessReturns(paths, inputs.at(riskFreeFor(o.series)), months);
    case Transform::DistanceToFloor:
        return distancesFrom(set.model.floor.value_or(kUndefined), all);
    case Transform::GeometricAverage:
        return fromTotals(logsOfOnePlus(all), job,
                          [](double count, double sum) { return std::expm1(sum / count); });
    case Transform::Average:
        return fromTotals(all, job, [](double count, double sum) { return sum / count; });
    case Transform::Highest:
    case Transform::Lowest:
        return perScenario(scenarioExtremes(all, o.transform == Transform::Highest, job));
    case Transform::LongestSojourn:
        return perScenario(longestRunsWithin(all, static_cast<float>(o.sojourn.above),
                                             static_cast<float>(o.sojourn.below), job));
    case Transform::AnnualLogReturn:
        return fromGrowth(*paths, months,
                          [&](size_t, double growth) { return std::log(growth) * 12 / months.count(); });
    case Transform::DiscountedGain:
        break;
    }
    const auto interest =
        scenarioSums(levels(inputs.at(riskFreeFor(o.series)), {months.first - 1, months.last - 1}), job);
    return fromGrowth(*paths, months,
                      [&](size_t i, double growth) { return (growth - 1) * std::exp(-interest[i].x / 12); });
}

/// Returns the observation that the filter tests, by default over the months of the filtered observation.
Observation filterObservation(const Observation& observation, const ScenarioSet& set) {
    Observation by = observation.where->by;
    if (!by.months) {
        const MonthRange months = monthsOf(observation, set);
        const int lag =
            isDifference(observation.transform) && by.transform == Transform::Level ? observation.period : 0;
        by.months = MonthRange{months.first - lag, months.last - lag};
    }
    return by;
}

std::string describeBand(Band band, Unit unit, const char* upperWord = "below ") {
    const std::string above = "above " + formatValue(band.above, unit);
    const std::string below = upperWord + formatValue(band.below, unit);
    return std::isinf(band.below) ? above : std::isinf(band.above) ? below : above + " and " + below;
}

} // namespace

MonthRange monthsOf(const Observation& observation, const ScenarioSet& set) {
    const MonthRange months = observation.months.value_or(MonthRange{1, set.months});
    const int first = observation.period > 1 ? std::max(months.first, observation.period) : months.first;
    return {first, std::min(months.last, set.months)};
}

std::vector<std::string> seriesRead(const Observation& observation) {
    std::vector<std::string> ids{observation.series};
    if (observation.derivation)
        ids = observation.derivation->reads;
    if (const auto tenor = tenorOf(observation.series);
        tenor && observation.transform == Transform::ExcessReturn)
        ids = RolledBond::reads(kTenorYears.at(*tenor), seriesPrefix(observation.series));
    if (observation.transform == Transform::ExcessReturn ||
        observation.transform == Transform::DiscountedGain)
        ids.push_back(riskFreeFor(observation.series));
    if (observation.where)
        std::ranges::move(seriesRead(observation.where->by), std::back_inserter(ids));
    return ids;
}

ScenarioSet withDeclaredSeries(const Observation& observation, ScenarioSet set) {
    if (observation.derivation)
        set = withDerivedSeries(std::move(set), observation.derivation);
    return observation.where ? withDeclaredSeries(observation.where->by, std::move(set)) : set;
}

bool supportsStep(const Observation& observation, const ScenarioSet& set) {
    if (set.step == 1)
        return true;
    const MonthRange months = monthsOf(observation, set);
    if (observation.where && !supportsStep(observation.where->by, set))
        return false;
    if (observation.transform == Transform::ScenarioValue)
        return months.last % set.step == 0 && observation.derivation->step % set.step == 0;
    if (observation.transform == Transform::AnnualLogReturn)
        return (months.first - 1) % set.step == 0 && months.last % set.step == 0;
    return (observation.transform == Transform::Level ||
            observation.transform == Transform::DistanceToFloor || observation.period % set.step == 0) &&
           !monthsIn(months, set.step).empty();
}

Sample filterKeys(const Observation& observation, const ScenarioSet& set, const Job& job) {
    return observe(filterObservation(observation, set), set, job);
}

MonthsNeeded monthsRead(const Observation& observation, const ScenarioSet& set) {
    MonthsNeeded needed =
        observation.where ? monthsRead(filterObservation(observation, set), set) : MonthsNeeded();
    Observation base = observation;
    base.where = nullptr;
    const std::vector<std::string> ids = seriesRead(base);
    const MonthRange months = monthsOf(base, set);
    if (base.derivation) {
        needed.add(ids, 0, set.months);
    } else if (base.transform == Transform::AnnualLogReturn) {
        for (const int month : {months.first - 1, months.last})
            needed.add(ids, month, month);
    } else {
        needed.add(ids, months.first - (base.transform == Transform::Level ? 0 : base.period), months.last);
    }
    return needed;
}

Sample observe(const Observation& observation, const ScenarioSet& set, const Job& job) {
    Sample sample = unfiltered(observation, set, job);
    if (!observation.where)
        return sample;
    const Filter& filter = *observation.where;
    Sample keys = filterKeys(observation, set, job);
    if (filter.quartile == 0)
        return keepWhere(std::move(sample), std::move(keys), filter.above, filter.upTo);
    const std::vector<double> ends =
        Distribution(keys, job).percentiles({(filter.quartile - 1) / 4.0, filter.quartile / 4.0});
    return keepWhere(std::move(sample), std::move(keys), filter.quartile > 1 ? ends[0] : -kInfinity, ends[1]);
}

Unit unitOf(const Observation& observation) {
    switch (observation.transform) {
    case Transform::LongestSojourn:
        return Unit::Months;
    case Transform::DiscountedGain:
        return Unit::Number;
    case Transform::LogChange:
    case Transform::Return:
    case Transform::ExcessReturn:
    case Transform::AnnualLogReturn:
        return Unit::Percent;
    default:
        return observation.info().unit;
    }
}

std::string labelOf(const Observation& observation) {
    constexpr std::array<std::string_view, kTransformNames.size()> suffixes{"",
                                                                            ": monthly change",
                                                                            ": size of monthly change",
                                                                            ": monthly log change",
                                                                            ": monthly return",
                                                                            ": monthly return over the 3M",
                                                                            ": distance from the floor",
                                                                            ": geometric average",
                                                                            ": average",
                                                                            ": highest",
                                                                            ": lowest",
                                                                            ": longest stay ",
                                                                            ": annualised",
                                                                            ": discounted gain"};
    const SeriesInfo series = observation.info();
    if (observation.transform == Transform::ScenarioValue)
        return series.label + ": " + lowerCase(series.measure);
    std::string label = series.label + std::string(suffixes.at(static_cast<size_t>(observation.transform)));
    if (constexpr std::string_view word = "monthly";
        observation.period > 1 && isDifference(observation.transform))
        label.replace(label.rfind(word), word.size(), fmt::format("{}-month", observation.period));
    if (observation.transform == Transform::LongestSojourn)
        label += describeBand(observation.sojourn, series.unit);
    return label;
}

std::string describeBucket(const Filter& filter) {
    if (filter.quartile > 0)
        return fmt::format("in its {} quartile", std::array{"lowest", "second", "third", "highest"}.at(
                                                     static_cast<size_t>(filter.quartile) - 1));
    return describeBand({filter.above, filter.upTo}, unitOf(filter.by), "up to ");
}

std::string describe(const Observation& observation, const ScenarioSet& set) {
    const std::string text = labelOf(observation) + ' ' + describe(monthsOf(observation, set));
    return observation.where ? fmt::format("{}, with {} {}", text, observation.where->by.info().shortLabel,
                                           describeBucket(*observation.where))
                             : text;
}

std::string describe(MonthRange months) {
    if (months.count() == 1)
        return months.last % 12 == 0 ? fmt::format("at year {}", months.last / 12)
                                     : fmt::format("at month {}", months.last);
    if (months.first % 12 != 1 || months.last % 12 != 0)
        return fmt::format("over months {} to {}", months.first, months.last);
    if (months.first > 1)
        return fmt::format("over years {} to {}", months.first / 12 + 1, months.last / 12);
    return months.last == 12 ? "over the first year"
                             : fmt::format("over the first {} years", months.last / 12);
}

} // namespace plumb
