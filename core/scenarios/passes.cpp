#include "core/scenarios/passes.h"

#include "core/compute/float_pool.h"
#include "core/compute/parallel.h"

#include <algorithm>
#include <map>
#include <memory>

namespace plumb {

namespace {

using PathsById = std::map<std::string, PathsPtr>;

/// Serves the series that a pass kept, and fetches any other from the whole set.
class KeptSeries : public SeriesSource {
public:
    KeptSeries(std::shared_ptr<const SeriesSource> whole, PathsById kept)
        : m_whole(std::move(whole)), m_kept(std::move(kept)) {}

    std::vector<PathsPtr> fetch(const std::vector<std::string>& ids, const Job& job) const override {
        std::vector<PathsPtr> found(ids.size());
        std::ranges::transform(ids, found.begin(), [&](const std::string& id) {
            return m_kept.contains(id) ? m_kept.at(id) : m_whole->fetch({id}, job).front();
        });
        return found;
    }
    std::string identity(const std::string& id) const override { return m_whole->identity(id); }

private:
    std::shared_ptr<const SeriesSource> m_whole;
    PathsById m_kept;
};

/// The tasks that share one computation of their series.
struct Pass {
    /// `read` holds every month that the tasks read, and `kept` the months that a sliced pass must store.
    MonthsNeeded read;
    MonthsNeeded kept;
    std::vector<SetTask> work;
    std::optional<SliceTask> bySlice;

    void addMonthsNeeded(const SetTask& more) {
        read.add(more.monthsNeeded);
        if (!more.reduction)
            kept.add(more.monthsNeeded);
    }

    /// Returns the ids of all the series that the pass reads, with those of `bySlice` first.
    std::vector<std::string> series() const {
        std::vector<std::string> ids = bySlice ? bySlice->series : std::vector<std::string>();
        for (std::string& id : read.series())
            if (std::ranges::count(ids, id) == 0)
                ids.push_back(std::move(id));
        return ids;
    }
};

size_t bytesOfSlicedPass(const ScenarioSet& set, const Pass& pass) {
    const size_t slice = pooledBytes(Paths::bytesFor(kSliceSize, set.months) / sizeof(float));
    return pass.kept.rows() * Paths::bytesFor(set.scenarios, 0) +
           (pass.series().size() + kIntermediateSeries) * slice;
}

bool paysToSlice(const ScenarioSet& set, const Pass& all) {
    if (!set.slicer || set.cache == nullptr || set.scenarios <= 2 * kSliceSize)
        return false;
    const size_t series = all.series().size();
    if (series > set.maxSeriesInMemory)
        return true;
    const size_t whole = series * Paths::bytesFor(set.scenarios, set.months);
    return set.cache->servesOneRun() && 3 * bytesOfSlicedPass(set, all) < 2 * whole;
}

/// Moves into the pass every waiting task that fits beside its other tasks.
void fillPass(Pass& pass, std::vector<SetTask>& waiting, const std::function<bool(const Pass&)>& fits) {
    std::vector<SetTask> left;
    for (SetTask& work : waiting) {
        Pass larger{pass.read, pass.kept, {}, pass.bySlice};
        larger.addMonthsNeeded(work);
        if (larger.read.rows() + larger.kept.rows() == pass.read.rows() + pass.kept.rows() || fits(larger)) {
            pass.addMonthsNeeded(work);
            pass.work.push_back(std::move(work));
        } else {
            left.push_back(std::move(work));
        }
    }
    waiting = std::move(left);
}

/// Generates each slice, passes it to `visit`, and returns a set of the months that the pass keeps.
ScenarioSet gatherSlices(const ScenarioSet& set, const Pass& pass, const Job& job,
                         const std::function<void(const ScenarioSet& slice)>& visit) {
    struct Kept {
        size_t place;
        std::vector<int> months;
        std::shared_ptr<Paths> paths;
    };
    set.cache->evictFor(bytesOfSlicedPass(set, pass));
    const std::vector<std::string> ids = pass.series();
    std::vector<Kept> kept;
    PathsById byId;
    for (const std::string& id : pass.kept.series()) {
        const std::vector<int> months = pass.kept.months(id);
        kept.push_back({static_cast<size_t>(std::ranges::find(ids, id) - ids.begin()), months,
                        std::make_shared<Paths>(set.scenarios, set.months, months)});
        byId[id] = kept.back().paths;
    }
    for (int first = 0; first < set.scenarios; first += kSliceSize) {
        job.report(static_cast<double>(first) / set.scenarios, "Simulating");
        const ScenarioSet some = set.slicer.value()(first, std::min(kSliceSize, set.scenarios - first));
        const std::vector<PathsPtr> slice = some.fetch(ids, job);
        visit(some);
        if (pass.bySlice)
            pass.bySlice->run({slice.begin(), slice.begin() + std::ssize(pass.bySlice->series)});
        parallelFor(static_cast<int>(kept.size()), job, [&](int index) {
            const Kept& each = kept[static_cast<size_t>(index)];
            const Paths& part = *slice[each.place];
            for (const int month : each.months)
                std::copy_n(part.row(month), part.stride(), each.paths->row(month) + first);
        });
    }
    ScenarioSet gathered = set;
    gathered.source = std::make_shared<const KeptSeries>(set.source, std::move(byId));
    gathered.slicer.reset();
    return gathered;
}

void forEachTask(const Pass& pass, const Job& job, const std::function<void(size_t place)>& task) {
    for (size_t place = 0; place < pass.work.size(); ++place) {
        job.report(static_cast<double>(place) / static_cast<double>(pass.work.size()), "Measuring");
        task(place);
    }
}

void append(ScenarioColumns& columns, const ScenarioColumns& more) {
    columns.resize(more.size());
    for (size_t column = 0; column < more.size(); ++column)
        columns[column].insert(columns[column].end(), more[column].begin(), more[column].end());
}

void runBySlices(const ScenarioSet& set, const Pass& pass, const Job& job) {
    std::vector<ScenarioColumns> reduced(pass.work.size());
    const ScenarioSet kept = gatherSlices(set, pass, job.part(0, 0.7), [&](const ScenarioSet& slice) {
        // A slice is too narrow to share among the cores, so the reductions are shared instead. All that they
        // read is fetched first, since only one thread may use a cache.
        PathsById made;
        for (const std::string& id : pass.read.series())
            made[id] = slice.paths(id, job);
        ScenarioSet shared = slice;
        shared.source = std::make_shared<const KeptSeries>(slice.source, std::move(made));
        parallelFor(static_cast<int>(pass.work.size()), job, [&](int index) {
            const auto place = static_cast<size_t>(index);
            if (const std::optional<Reduction>& reduction = pass.work[place].reduction)
                append(reduced[place], reduction->reduce(shared));
        });
    });
    forEachTask(pass, job.part(0.7, 1), [&](size_t place) {
        if (const SetTask& work = pass.work[place]; work.reduction)
            work.reduction->finish(kept, reduced[place]);
        else
            work.run(kept);
    });
}

void runWhole(const ScenarioSet& set, const Pass& pass, const Job& job) {
    job.report(0, "Simulating");
    const std::vector<PathsPtr> held = set.fetch(pass.series(), job);
    if (pass.bySlice)
        pass.bySlice->run({held.begin(), held.begin() + std::ssize(pass.bySlice->series)});
    forEachTask(pass, job.part(0.4, 1), [&](size_t place) { pass.work[place].run(set); });
}

} // namespace

ScenarioSet gatherSlices(const ScenarioSet& set, const MonthsNeeded& monthsNeeded, const Job& job) {
    return gatherSlices(set, Pass{monthsNeeded, monthsNeeded}, job, [](const ScenarioSet&) {});
}

void runTasks(const ScenarioSet& set, std::vector<SetTask> work, const Job& job,
              const std::optional<SliceTask>& bySlice) {
    std::ranges::stable_sort(work, {}, [](const SetTask& each) { return each.monthsNeeded.series(); });
    Pass all{.bySlice = bySlice};
    for (const SetTask& each : work)
        all.addMonthsNeeded(each);
    const bool sliced = paysToSlice(set, all);
    const auto fits = [&](const Pass& pass) {
        return sliced ? bytesOfSlicedPass(set, pass) <= set.cache->budget()
                      : pass.series().size() <= set.maxSeriesInMemory;
    };

    const auto count = static_cast<double>(std::max<size_t>(work.size(), 1));
    const auto done = [&] { return 1 - static_cast<double>(work.size()) / count; };
    for (Pass pass{.bySlice = bySlice}; pass.bySlice || !work.empty(); pass = {}) {
        const double before = done();
        fillPass(pass, work, fits);
        if (pass.bySlice || !pass.work.empty()) {
            (sliced ? runBySlices : runWhole)(set, pass, job.part(before, done()));
        } else {
            // The task does not fit even alone, so it fetches its own series.
            work.front().run(set);
            work.erase(work.begin());
        }
    }
}

} // namespace plumb
