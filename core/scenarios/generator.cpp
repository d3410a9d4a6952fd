#include "core/scenarios/generator.h"

#include "core/compute/hash.h"
#include "core/scenarios/derivation.h"
#include "core/scenarios/picker.h"
#include "core/scenarios/recipe_graph.h"
#include "core/scenarios/replay_recipes.h"
#include "core/scenarios/subset.h"
#include "core/text/algorithms.h"

namespace plumb {
namespace {

class GeneratedSeries : public SeriesSource {
public:
    /// `owner` keeps the cache alive, if nothing else does.
    GeneratedSeries(std::shared_ptr<const RecipeGraph> graph, SeriesCache& cache, std::shared_ptr<void> owner)
        : m_graph(std::move(graph)), m_cache(cache), m_owner(std::move(owner)) {
        const Simulation& simulation = m_graph->simulation();
        m_isUneditedReplay =
            simulation.replay && simulation.replay->reproducesFile(simulation.parameters, simulation.start);
    }

    std::vector<PathsPtr> fetch(const std::vector<std::string>& ids, const Job& job) const override {
        return m_graph->fetch(transformed(ids, [this](const std::string& id) { return idInGraph(id); }),
                              m_cache, job);
    }
    std::string identity(const std::string& id) const override { return m_graph->cacheKey(idInGraph(id)); }

private:
    /// A replay takes a series straight from its file if no edit affects it, and so keeps the file's digits.
    std::string idInGraph(const std::string& id) const {
        return !m_graph->has(id) || (m_isUneditedReplay && m_graph->has(asInFile(id))) ? asInFile(id) : id;
    }

    std::shared_ptr<const RecipeGraph> m_graph;
    SeriesCache& m_cache;
    std::shared_ptr<void> m_owner;
    bool m_isUneditedReplay = false;
};

/// Gives a replayed set its file's scenario numbers and series. It keeps the model's factors and unfloored
/// yields, but no tenor that the file lacks.
void adoptFileContents(ScenarioSet& set, const ImportedSet& files) {
    const auto numbers = files.numbers.begin() + set.first - 1;
    set.numbers.assign(numbers, numbers + set.scenarios);
    std::erase_if(set.series, [&](const std::string& id) { return yieldMonths(id) || files.has(id); });
    for (const ImportedSet::Series& series : files.series)
        if (series.id != kSlope)
            set.series.push_back(series.id);
    std::ranges::stable_sort(set.series, {}, displayOrder);
}

/// Returns the series that the models compute, without any derived series.
ScenarioSet makeGeneratedSet(const std::shared_ptr<const RecipeGraph>& graph, SeriesCache& cache,
                             std::shared_ptr<void> cacheOwner = nullptr) {
    const Simulation& simulation = graph->simulation();
    ScenarioSet set{
        .start = simulation.start, .scenarios = simulation.scenarios, .months = simulation.months};
    set.first = simulation.first;
    for (const SeriesInfo& series : knownSeries())
        if (graph->has(series.id))
            set.series.push_back(series.id);
    if (simulation.replay)
        adoptFileContents(set, *simulation.replay->files);
    set.source = std::make_shared<const GeneratedSeries>(graph, cache, std::move(cacheOwner));
    set.cache = &cache;
    set.model = graph->facts();
    if (graph->exactModel())
        set.exact =
            ExactSeries{graph->exactSeries(), [graph](const std::vector<std::string>& ids, int index) {
                            return graph->exactModel()(ids, graph->simulation().first + index);
                        }};
    set.maxSeriesInMemory = seriesWithinBudget(set);
    set.slicer = [graph](int first, int count) {
        const auto sliceCache = std::make_shared<SeriesCache>();
        sliceCache->setBudget(std::numeric_limits<size_t>::max() / 2);
        const auto slice = std::make_shared<const RecipeGraph>(graph->slice(first, count));
        return makeGeneratedSet(slice, *sliceCache, sliceCache);
    };
    return set;
}

} // namespace

void validate(const Simulation& simulation, Notices& notices) {
    // A model checks its parameters while it plans, so validation needs the plans.
    [[maybe_unused]] const RecipeGraph planned(simulation, {}, notices);
}

Generator::Generator(Simulation simulation, std::vector<GivenScenario> given, Notices& notices)
    : m_graph(std::make_shared<const RecipeGraph>(std::move(simulation), std::move(given), notices)) {}

const Values& Generator::parameters() const {
    return m_graph->simulation().parameters;
}

size_t Generator::rateShockCount() const {
    return m_graph->rateShockCount();
}

ScenarioSet Generator::scenarios(SeriesCache& cache) const {
    ScenarioSet set = withSlope(makeGeneratedSet(m_graph, cache));
    const Shared<Replay>& replay = m_graph->simulation().replay;
    if (!replay)
        return set;
    // A subset is picked from the file, so that an edit changes its scenarios' values and not its members.
    ScenarioSet file = makeScenarioSet(replay->files, replay->start, cache);
    if (set.scenarios < file.scenarios)
        file = makeSubset(file, findScenarioIndices(file, set.numbers));
    set.rankedBy = std::make_shared<const ScenarioSet>(std::move(file));
    return withPriceIndices(std::move(set));
}

std::string Generator::fingerprint(const ScenarioSet& generated, const Job& job) const {
    std::string bytes = m_graph->inputsKey();
    for (const PathsPtr& paths : generated.fetch({tenorSeries(kShort), tenorSeries(kLong)}, job)) {
        const auto last = std::as_bytes(paths->at(paths->months()));
        bytes.append(reinterpret_cast<const char*>(last.data()), last.size());
    }
    return hashOf(bytes);
}

} // namespace plumb
