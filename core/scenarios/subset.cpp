#include "core/scenarios/subset.h"

#include "core/compute/hash.h"
#include "core/text/algorithms.h"
#include <algorithm>
#include <fmt/format.h>

namespace plumb {
namespace {

class PickedSeries : public SeriesSource {
public:
    PickedSeries(ScenarioSet whole, const std::vector<int>& indices)
        : m_whole(std::move(whole)), m_indices(indices),
          m_key(hashOf(fmt::format("{}", fmt::join(indices, " ")))) {}

    std::vector<PathsPtr> fetch(const std::vector<std::string>& ids, const Job& job) const override {
        std::map<std::string, PathsPtr> held;
        std::vector<std::string> missing;
        const size_t atOnce = std::clamp<size_t>(m_whole.maxSeriesInMemory, 1, kTenorCount);
        for (const std::string& id : ids) {
            held[id] = isCached(id) ? m_whole.cache->find(identity(id)) : nullptr;
            if (!held[id])
                missing.push_back(id);
        }
        for (size_t first = 0; first < missing.size(); first += atOnce)
            pick(std::span(missing).subspan(first, std::min(atOnce, missing.size() - first)), held, job);
        std::vector<PathsPtr> found(ids.size());
        std::ranges::transform(ids, found.begin(), [&](const std::string& id) { return held.at(id); });
        return found;
    }

    std::string identity(const std::string& id) const override { return m_whole.cacheKeyFor(m_key, {id}); }

private:
    bool isCached(const std::string& id) const { return m_whole.cache != nullptr && !identity(id).empty(); }

    void pick(std::span<const std::string> ids, std::map<std::string, PathsPtr>& into, const Job& job) const {
        const std::vector<PathsPtr> whole = m_whole.fetch({ids.begin(), ids.end()}, job);
        for (size_t i = 0; i < ids.size(); ++i) {
            const PathsPtr picked = share(whole[i]->selectScenarios(m_indices));
            into[ids[i]] = picked;
            if (isCached(ids[i]))
                m_whole.cache->insert(identity(ids[i]), picked);
        }
    }

    ScenarioSet m_whole;
    std::vector<int> m_indices;
    std::string m_key;
};

} // namespace

ScenarioSet makeSubset(const ScenarioSet& whole, const std::vector<int>& indices) {
    ScenarioSet set = whole;
    set.scenarios = static_cast<int>(indices.size());
    set.numbers.clear();
    for (const int index : indices)
        set.numbers.push_back(whole.scenarioNumber(index));
    set.source = std::make_shared<const PickedSeries>(whole, indices);
    set.slicer.reset();
    if (whole.rankedBy)
        set.rankedBy = std::make_shared<const ScenarioSet>(makeSubset(*whole.rankedBy, indices));
    const auto select = [&](const std::vector<double>& all) {
        return all.empty()
                   ? all
                   : transformed(indices, [&](int index) { return all.at(static_cast<size_t>(index)); });
    };
    if (whole.picking)
        set.picking = std::make_shared<const PickingValues>(
            PickingValues{select(whole.picking->significance), select(whole.picking->wealth)});
    if (set.exact)
        set.exact->scenarioPaths = [ofWhole = set.exact->scenarioPaths,
                                    indices](const std::vector<std::string>& ids, int scenario) {
            return ofWhole(ids, indices.at(static_cast<size_t>(scenario)));
        };
    return set;
}

} // namespace plumb
