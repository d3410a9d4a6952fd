#include "core/scenarios/imported_set.h"

#include "core/compute/hash.h"
#include "core/models/series.h"
#include "core/models/workbook/workbook_model.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {

namespace {

/// Files that are exactly the prescribed scenarios are known to more digits than they hold.
void addExactSeries(ScenarioSet& set, const Audit& audit) {
    const WorkbookModel model(prescribedValues(audit.point, audit.bounds), set.start.curve(), set.months);
    set.exactSeries = model.series();
    set.exact = [model, numbers = audit.numbers](const std::vector<std::string>& ids, int scenario) {
        return model.run(ids, numbers.at(static_cast<size_t>(scenario)));
    };
}

} // namespace

Notices ImportedSet::remarks(const Start& start) const {
    Notices all = notices;
    if (!audit.verdict.empty())
        all.insert(all.begin(), wholeVerdict(audit, start));
    return all;
}

void ImportedSet::add(const std::string& id, Paths paths) {
    const auto placeOf = [](const std::string& of) {
        return std::ranges::find(knownSeries(), of, &SeriesInfo::id) - knownSeries().begin();
    };
    const auto later =
        std::ranges::find_if(series, [&](const Series& other) { return placeOf(other.id) > placeOf(id); });
    series.insert(later, {id, [held = share(std::move(paths))] { return held; }});
}

ScenarioSet scenariosOf(const std::shared_ptr<const ImportedSet>& imported, const Start& start,
                        SeriesCache& cache) {
    ScenarioSet set{.start = start,
                    .scenarios = static_cast<int>(imported->numbers.size()),
                    .months = imported->months,
                    .step = imported->step,
                    .numbers = imported->numbers};
    for (const ImportedSet::Series& series : imported->series)
        set.series.push_back(series.id);
    if (set.has(tenorSeries(kShort)) && set.has(tenorSeries(kLong)) && !set.has(kSlope))
        set.series.emplace(
            std::ranges::find_if(set.series, [](const std::string& id) { return !id.starts_with(kPar); }),
            kSlope);
    if (imported->audit.exact && !imported->audit.bounds.empty() && !imported->audit.numbers.empty())
        addExactSeries(set, imported->audit);
    set.identity = [imported](const std::string& id) { return imported->key + id; };
    set.fetch = [imported, &cache](const std::vector<std::string>& ids, const Job& job) {
        const auto find = [&](const std::string& id) {
            return std::ranges::find(imported->series, id, &ImportedSet::Series::id);
        };
        std::vector<PathsPtr> found;
        for (const std::string& id : ids) {
            PathsPtr& paths = found.emplace_back(
                find(id) != imported->series.end() ? find(id)->paths() : cache.find(imported->key + id));
            if (!paths) {
                paths = share(
                    slopeOf(*find(tenorSeries(kShort))->paths(), *find(tenorSeries(kLong))->paths(), job));
                cache.insert(imported->key + id, paths);
            }
        }
        return found;
    };
    return set;
}

std::string hashOf(const ImportedSet& imported) {
    Hasher hasher;
    hasher.add(fmt::format("{} {} {}", imported.months, imported.step, fmt::join(imported.numbers, " ")));
    for (const ImportedSet::Series& series : imported.series) {
        hasher.add(series.id);
        const PathsPtr paths = series.paths();
        for (int month = 0; month <= imported.months; month += imported.step)
            hasher.add({reinterpret_cast<const char*>(paths->row(month)), paths->at(month).size_bytes()});
    }
    return hasher.result();
}

} // namespace plumb
