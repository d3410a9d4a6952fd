#pragma once

#include "core/compute/exact_paths.h"
#include "core/compute/paths.h"
#include "core/models/model_facts.h"
#include "core/scenarios/series_cache.h"

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace plumb {

struct ScenarioSet;

/// Where a set's series come from: a generator, files, another set or memory.
class SeriesSource {
public:
    virtual ~SeriesSource() = default;

    /// Makes or fetches series. Asking for several at once lets a model share its work between them.
    virtual std::vector<PathsPtr> fetch(const std::vector<std::string>& ids, const Job& job) const = 0;
    /// Text that is the same only for the same values of a series. Empty if the source cannot tell.
    virtual std::string identity(const std::string& id) const = 0;
};

/// An ability of some sets: series in double precision.
struct ExactSeries {
    std::vector<std::string> ids;
    /// At least those asked for, of the scenario at this place in the set. On any thread.
    std::function<ExactPaths(const std::vector<std::string>& ids, int scenario)> ofScenario;
};

/// An ability of some sets: to make `count` scenarios from `first` without the others. The slice
/// keeps its series for as long as it lives.
using Slicer = std::function<ScenarioSet(int first, int count)>;

/// Scenarios, from whatever made them. Statistics, criteria and charts read nothing else.
struct ScenarioSet {
    Start start;
    int scenarios = 0;
    int months = 0;
    /// Months from one observation to the next. The rows between them hold NaN.
    int step = 1;
    /// The scenarios' own numbers or, if these are empty, the first of a run of them.
    std::vector<int> numbers;
    int first = 1;
    /// The series that it holds, in the order in which they are shown.
    std::vector<std::string> series;
    std::shared_ptr<const SeriesSource> source;
    /// Keeps what is made from its series, and must outlive the set. Null for a set that is too small to
    /// gain.
    SeriesCache* cache = nullptr;
    /// How many whole series may be held at once.
    size_t seriesAtOnce = std::numeric_limits<size_t>::max();
    std::optional<ExactSeries> exact;
    std::optional<Slicer> slicer;
    ModelFacts model;

    bool has(std::string_view id) const;
    bool hasExact(std::string_view id) const;
    int numberOf(int scenario) const {
        return numbers.empty() ? first + scenario : numbers[static_cast<size_t>(scenario)];
    }
    std::vector<PathsPtr> fetch(const std::vector<std::string>& ids, const Job& job) const {
        return source->fetch(ids, job);
    }
    PathsPtr paths(const std::string& id, const Job& job = {}) const { return fetch({id}, job).front(); }
    /// Those that are not only on request.
    std::vector<std::string> mainSeries() const;
    /// A key for remembering work on these series, which `work` describes. Empty if there can be none.
    std::string keyFor(std::string work, const std::vector<std::string>& ids) const;
    /// Calls `task` with the series of all the scenarios or, if they do not fit, of one slice after another.
    /// Slices start at multiples of kSlice.
    void forEachSlice(const std::vector<std::string>& ids, const Job& job,
                      const std::function<void(const std::vector<PathsPtr>&, int first)>& task) const;
};

inline constexpr int kSlice = 1024;
/// About how many more series are held while some are made: those that they are made from.
inline constexpr size_t kIngredients = 4;

} // namespace plumb
