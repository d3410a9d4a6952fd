#include "core/scenarios/scenario_set.h"

#include "core/models/series.h"

#include <algorithm>

namespace plumb {

bool ScenarioSet::has(std::string_view id) const {
    return std::ranges::count(series, id) > 0;
}

bool ScenarioSet::hasExact(std::string_view id) const {
    return exact && std::ranges::count(exact->ids, id) > 0;
}

std::vector<std::string> ScenarioSet::mainSeries() const {
    std::vector<std::string> ids = series;
    std::erase_if(ids, [](const std::string& id) { return seriesInfo(id).onRequest; });
    return ids;
}

std::string ScenarioSet::cacheKeyFor(std::string work, const std::vector<std::string>& ids) const {
    for (const std::string& id : ids) {
        const std::string identity = source->identity(id);
        if (identity.empty())
            return {};
        work += ' ' + identity;
    }
    return work;
}

void ScenarioSet::forEachSlice(
    const std::vector<std::string>& ids, const Job& job,
    const std::function<void(const std::vector<PathsPtr>&, int first)>& task) const {
    if (ids.size() <= maxSeriesInMemory || !slicer)
        return task(fetch(ids, job), 0);
    for (int from = 0; from < scenarios; from += kSliceSize)
        task((*slicer)(from, std::min(kSliceSize, scenarios - from)).fetch(ids, job), from);
}

size_t seriesWithinBudget(const ScenarioSet& set) {
    return std::max(set.cache->budget() / Paths::bytesFor(set.scenarios, set.months),
                    kIntermediateSeries + 1) -
           kIntermediateSeries;
}

} // namespace plumb
