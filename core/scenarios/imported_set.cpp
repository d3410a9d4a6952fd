#include "core/scenarios/imported_set.h"

#include "core/compute/hash.h"
#include "core/models/series.h"
#include "core/models/workbook/workbook_model.h"
#include "core/scenarios/derivation.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {

namespace {

/// Recomputes files that match the prescribed scenarios exactly, to give more digits than the files hold.
void addExactSeries(ScenarioSet& set, const Audit& audit) {
    const WorkbookModel model(prescribedValues(audit.point, audit.bounds), set.start.curve(), set.months);
    const auto scenarioPaths = [model, numbers = audit.numbers](const std::vector<std::string>& ids,
                                                                int scenario) {
        return model.run(ids, numbers.at(static_cast<size_t>(scenario)));
    };
    set.exact = ExactSeries{model.series(), scenarioPaths};
}

class ImportedSeries : public SeriesSource {
public:
    explicit ImportedSeries(std::shared_ptr<const ImportedSet> imported) : m_imported(std::move(imported)) {}

    std::vector<PathsPtr> fetch(const std::vector<std::string>& ids, const Job&) const override {
        std::vector<PathsPtr> found(ids.size());
        std::ranges::transform(ids, found.begin(), [this](const std::string& id) {
            return std::ranges::find(m_imported->series, id, &ImportedSet::Series::id)->paths();
        });
        return found;
    }
    std::string identity(const std::string& id) const override { return m_imported->key + id; }

private:
    std::shared_ptr<const ImportedSet> m_imported;
};

} // namespace

Notices ImportedSet::remarks(const Start& start) const {
    Notices all = notices;
    if (!audit.verdict.empty())
        all.insert(all.begin(), describeAudit(audit, start));
    return all;
}

void ImportedSet::add(const std::string& id, Paths paths) {
    const auto later = std::ranges::find_if(
        series, [&](const Series& other) { return displayOrder(other.id) > displayOrder(id); });
    series.insert(later, {id, [held = share(std::move(paths))] { return held; }});
}

ScenarioSet makeScenarioSet(const std::shared_ptr<const ImportedSet>& imported, const Start& start,
                            SeriesCache& cache) {
    ScenarioSet set{.start = start,
                    .scenarios = static_cast<int>(imported->numbers.size()),
                    .months = imported->months,
                    .step = imported->step,
                    .numbers = imported->numbers};
    for (const ImportedSet::Series& series : imported->series)
        set.series.push_back(series.id);
    if (imported->audit.exact && !imported->audit.bounds.empty() && !imported->audit.numbers.empty())
        addExactSeries(set, imported->audit);
    set.source = std::make_shared<const ImportedSeries>(imported);
    set.cache = &cache;
    return withSlope(std::move(set));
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
