// Declares ScenarioSet, the one type through which statistics, criteria and charts read scenarios.
#pragma once

#include "core/compute/exact_paths.h"
#include "core/compute/paths.h"
#include "core/models/model_facts.h"
#include "core/scenarios/series_cache.h"

namespace plumb {

struct ScenarioSet;

/// Supplies a set's series from a generator, files, another set or memory.
class SeriesSource {
public:
    virtual ~SeriesSource() = default;

    /// Returns the series in the order of `ids`. Requesting several at once lets a model share its work.
    virtual std::vector<PathsPtr> fetch(const std::vector<std::string>& ids, const Job& job) const = 0;
    /// Returns text that is equal only for equal values of a series, or "" if the source cannot tell.
    virtual std::string identity(const std::string& id) const = 0;
};

/// The series that a set can also supply in double precision.
struct ExactSeries {
    std::vector<std::string> ids;
    /// Returns at least the series `ids` of the scenario at this index in the set. Any thread may call it.
    std::function<ExactPaths(const std::vector<std::string>& ids, int scenario)> scenarioPaths;
};

/// The values by which the NAIC's picking file ranks each scenario. A list that the file lacks is empty.
struct PickingValues {
    std::vector<double> significance;
    std::vector<double> wealth;
};

/// Generates only `count` scenarios, from index `first`. The slice keeps its series for as long as it lives.
using Slicer = std::function<ScenarioSet(int first, int count)>;

/// Series of the same scenarios, whether generated, imported, picked or fixed. A scenario's index counts from
/// 0 within the set, and its number is what the user sees.
struct ScenarioSet {
    Start start;
    int scenarios = 0;
    int months = 0;
    /// Months from one observation to the next. The rows between them hold NaN.
    int step = 1;
    /// The number of each scenario. If this is empty, the numbers are consecutive from `first`.
    std::vector<int> numbers;
    int first = 1;
    /// The ids of the set's series, in display order.
    std::vector<std::string> series;
    std::shared_ptr<const SeriesSource> source;
    /// Caches what is computed from the series, and must outlive the set. A set from makeStoredSet has none.
    SeriesCache* cache = nullptr;
    /// The number of whole series that fit in memory at once.
    size_t maxSeriesInMemory = std::numeric_limits<size_t>::max();
    std::optional<ExactSeries> exact;
    std::optional<Slicer> slicer;
    ModelFacts model;
    /// These are in the order of the set. They are null for generated scenarios.
    std::shared_ptr<const PickingValues> picking;
    /// If this is not null, a picker ranks these scenarios in place of the set's own, which have the same
    /// order.
    std::shared_ptr<const ScenarioSet> rankedBy;

    bool has(std::string_view id) const;
    bool hasExact(std::string_view id) const;
    int scenarioNumber(int scenario) const {
        return numbers.empty() ? first + scenario : numbers[static_cast<size_t>(scenario)];
    }
    /// Returns the series in the order of `ids`, and may simulate them. The set must have every id.
    std::vector<PathsPtr> fetch(const std::vector<std::string>& ids, const Job& job) const {
        return source->fetch(ids, job);
    }
    PathsPtr paths(const std::string& id, const Job& job = {}) const { return fetch({id}, job).front(); }
    /// Returns the ids in `series`, except for those that are computed only on request.
    std::vector<std::string> mainSeries() const;
    /// Returns a cache key for the computation `work` on these series, or "" if one has no identity.
    std::string cacheKeyFor(std::string work, const std::vector<std::string>& ids) const;
    /// Calls `task` once with all the scenarios or, if they do not fit and there is a slicer, once for each
    /// slice in order. `first` is the index of the first scenario, and is a multiple of kSliceSize.
    void forEachSlice(const std::vector<std::string>& ids, const Job& job,
                      const std::function<void(const std::vector<PathsPtr>&, int first)>& task) const;
};

inline constexpr int kSliceSize = 1024;
/// The approximate number of input series that are held in memory while others are computed from them.
inline constexpr size_t kIntermediateSeries = 4;

/// Returns how many of the set's whole series fit its cache's budget, beside the intermediate ones.
size_t seriesWithinBudget(const ScenarioSet& set);

} // namespace plumb
