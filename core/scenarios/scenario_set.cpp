#include "core/scenarios/scenario_set.h"

#include "core/compute/parallel.h"
#include "core/models/series.h"

#include <algorithm>
#include <map>

namespace plumb {

bool ScenarioSet::has(std::string_view id) const {
    return std::ranges::count(series, id) > 0;
}

bool ScenarioSet::hasExact(std::string_view id) const {
    return std::ranges::count(exactSeries, id) > 0;
}

std::vector<std::string> ScenarioSet::mainSeries() const {
    std::vector<std::string> ids = series;
    std::erase_if(ids, [](const std::string& id) { return seriesInfo(id).onRequest; });
    return ids;
}

std::string ScenarioSet::keyFor(std::string work, const std::vector<std::string>& ids) const {
    if (!identity)
        return {};
    for (const std::string& id : ids)
        work += ' ' + identity(id);
    return work;
}

void ScenarioSet::forEachSlice(
    const std::vector<std::string>& ids, const Job& job,
    const std::function<void(const std::vector<PathsPtr>&, int first)>& task) const {
    if (ids.size() <= seriesAtOnce || !slice)
        return task(fetch(ids, job), 0);
    for (int from = 0; from < scenarios; from += kSlice)
        task(slice(from, std::min(kSlice, scenarios - from)).fetch(ids, job), from);
}

ScenarioSet storedSet(const Start& start, std::vector<std::pair<std::string, PathsPtr>> series) {
    const Paths& any = *series.at(0).second;
    ScenarioSet set{.start = start, .scenarios = any.scenarios(), .months = any.months()};
    std::map<std::string, PathsPtr> held;
    for (auto& [id, paths] : series) {
        set.series.push_back(id);
        held[id] = std::move(paths);
    }
    if (set.has(tenorSeries(kShort)) && set.has(tenorSeries(kLong)) && !set.has(kSlope)) {
        set.series.emplace_back(kSlope);
        held[kSlope] = share(slopeOf(*held[tenorSeries(kShort)], *held[tenorSeries(kLong)], {}));
    }
    set.fetch = [held = std::move(held)](const std::vector<std::string>& ids, const Job&) {
        std::vector<PathsPtr> found(ids.size());
        std::ranges::transform(ids, found.begin(), [&](const std::string& id) { return held.at(id); });
        return found;
    };
    return set;
}

ScenarioSet historySet(const History& history, Month first, Month last) {
    const Start start = historyStart(first, history);
    const auto curves = history.through(last).subspan(history.through(first).size() - 1);
    std::vector<std::pair<std::string, PathsPtr>> series;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
        Paths paths(1, static_cast<int>(curves.size()) - 1);
        for (size_t month = 0; month < curves.size(); ++month)
            paths.fill(static_cast<int>(month), curves[month][tenor]);
        series.emplace_back(tenorSeries(tenor), share(std::move(paths)));
    }
    return storedSet(start, std::move(series));
}

Paths slopeOf(const Paths& shortRate, const Paths& longRate, const Job& job) {
    Paths slope(longRate.scenarios(), longRate.months());
    parallelFor(slope.months() + 1, job, [&](int month) {
        const float* const longRates = longRate.row(month);
        std::transform(longRates, longRates + slope.stride(), shortRate.row(month), slope.row(month),
                       std::minus<>());
    });
    // Month 0 is a quoted curve, whose slope should read as the difference of the quotes.
    if (std::ranges::count(slope.at(0), slope.at(0)[0]) == slope.scenarios())
        slope.fill(0, widen(longRate.at(0)[0]) - widen(shortRate.at(0)[0]));
    return slope;
}

} // namespace plumb
