#include "core/scenarios/imported_set.h"

#include "core/compute/hash.h"
#include "core/models/series.h"
#include "core/models/workbook/workbook_model.h"
#include "core/scenarios/derivation.h"
#include "core/text/words.h"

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

void addRows(Hasher& hasher, const Paths& paths, int step) {
    for (int month = 0; month <= paths.months(); month += step)
        hasher.add({reinterpret_cast<const char*>(paths.row(month)), paths.at(month).size_bytes()});
}

/// Loads `count` scenarios from index `first`, and caches what it had to decompress.
class ImportedSeries : public SeriesSource {
public:
    /// `owner` keeps the cache alive, if nothing else does.
    ImportedSeries(std::shared_ptr<const ImportedSet> imported, int first, int count, SeriesCache& cache,
                   std::shared_ptr<void> owner)
        : m_imported(std::move(imported)), m_first(first), m_count(count), m_cache(cache),
          m_owner(std::move(owner)) {}

    std::vector<PathsPtr> fetch(const std::vector<std::string>& ids, const Job& job) const override {
        // The cached series are taken first, so that loading the others does not evict them.
        std::vector<PathsPtr> found =
            transformed(ids, [this](const std::string& id) { return m_cache.find(identity(id)); });
        for (size_t i = 0; i < ids.size(); ++i) {
            if (found[i])
                continue;
            const StoredPaths& stored = m_imported->paths(ids[i]);
            const bool isCached = !stored.isInMemory();
            m_cache.evictFor(isCached ? Paths::bytesFor(m_count, m_imported->months) : 0);
            found[i] = stored.load(m_first, m_count, job);
            if (isCached)
                m_cache.insert(identity(ids[i]), found[i]);
        }
        return found;
    }
    std::string identity(const std::string& id) const override {
        return fmt::format("{} {} {} {}", m_imported->key, m_first, m_count, id);
    }

private:
    std::shared_ptr<const ImportedSet> m_imported;
    int m_first;
    int m_count;
    SeriesCache& m_cache;
    std::shared_ptr<void> m_owner;
};

/// Returns the derivation of an equity index's price from its price returns.
DerivationPtr priceIndexOf(const IdAndLabel& index) {
    const auto compound = [](const std::vector<PathsPtr>& returns, const ScenarioSet& set, const Job&) {
        Paths prices(set.scenarios, set.months);
        std::vector<double> wealth(static_cast<size_t>(set.scenarios), 1);
        for (int month = 0; month <= set.months; ++month) {
            prices.fill(month, month % set.step == 0 ? 1 : kUndefined);
            for (size_t i = 0; month > 0 && month % set.step == 0 && i < wealth.size(); ++i) {
                wealth[i] *= 1 + double{returns[0]->row(month)[i]};
                prices.row(month)[i] = static_cast<float>(wealth[i]);
            }
        }
        return prices;
    };
    return std::make_shared<const Derivation>(Derivation{.info = seriesInfo(seriesId("price", index)),
                                                         .key = "price index",
                                                         .reads = {returnPartSeries(kPriceReturn, index.id)},
                                                         .make = compound});
}

/// Returns `count` scenarios from index `first`, without any derived series.
ScenarioSet makeImportedSlice(const std::shared_ptr<const ImportedSet>& imported, const Start& start,
                              int first, int count, SeriesCache& cache,
                              std::shared_ptr<void> cacheOwner = nullptr) {
    const auto numbers = imported->numbers.begin() + first;
    ScenarioSet set{.start = start, .scenarios = count, .months = imported->months, .step = imported->step};
    set.numbers.assign(numbers, numbers + count);
    set.series = transformed(imported->series, &ImportedSet::Series::id);
    set.source = std::make_shared<const ImportedSeries>(imported, first, count, cache, std::move(cacheOwner));
    set.cache = &cache;
    return set;
}

} // namespace

Notices ImportedSet::remarks(const Start& start) const {
    Notices all = notices;
    if (!audit.verdict.empty())
        all.insert(all.begin(), describeAudit(audit, start));
    return all;
}

bool ImportedSet::has(std::string_view id) const {
    return contains(series, id, &Series::id);
}

const StoredPaths& ImportedSet::paths(std::string_view id) const {
    return series.at(static_cast<size_t>(std::ranges::find(series, id, &Series::id) - series.begin())).paths;
}

void ImportedSet::add(const std::string& id, StoredPaths paths) {
    const auto later = std::ranges::find_if(
        series, [&](const Series& other) { return displayOrder(other.id) > displayOrder(id); });
    series.insert(later, {id, std::move(paths)});
}

bool ImportedSet::isMissing() const {
    return std::ranges::any_of(series, [](const Series& each) { return each.paths.isMissing(); });
}

ScenarioSet makeScenarioSet(const std::shared_ptr<const ImportedSet>& imported, const Start& start,
                            SeriesCache& cache) {
    ScenarioSet set =
        makeImportedSlice(imported, start, 0, static_cast<int>(imported->numbers.size()), cache);
    if (imported->audit.exact && !imported->audit.bounds.empty() && !imported->audit.numbers.empty())
        addExactSeries(set, imported->audit);
    set.picking = {imported, &imported->picking};
    if (!imported->series.empty() && imported->series.front().paths.isInBlocks()) {
        set.maxSeriesInMemory = seriesWithinBudget(set);
        set.slicer = [imported, start](int first, int count) {
            const auto sliceCache = std::make_shared<SeriesCache>();
            sliceCache->setBudget(std::numeric_limits<size_t>::max() / 2);
            return makeImportedSlice(imported, start, first, count, *sliceCache, sliceCache);
        };
    }
    return withSlope(withPriceIndices(std::move(set)));
}

ScenarioSet withPriceIndices(ScenarioSet set) {
    for (const IdAndLabel& index : kEquityIndices)
        if (set.has(returnPartSeries(kPriceReturn, index.id)) && !set.has(seriesId("price", index)))
            set = withDerivedSeries(std::move(set), priceIndexOf(index));
    return set;
}

std::string hashOf(const Paths& paths, int step) {
    Hasher hasher;
    addRows(hasher, paths, step);
    return hasher.result();
}

std::string hashOf(const ImportedSet& imported, const Job& job,
                   const std::map<std::string, std::string>& known) {
    Hasher hasher;
    hasher.add(fmt::format("{} {} {}", imported.months, imported.step, fmt::join(imported.numbers, " ")));
    // Stored keys fix this method for other sets. One with the NAIC's many columns is hashed series by
    // series, which an import can do in any order.
    const bool bySeries = std::ranges::any_of(
        imported.series, [](const auto& series) { return seriesInfo(series.id).isDetail; });
    for (const ImportedSet::Series& series : imported.series) {
        hasher.add(series.id);
        if (!bySeries)
            addRows(hasher, *series.paths.load(job), imported.step);
        else
            hasher.add(known.contains(series.id) ? known.at(series.id)
                                                 : hashOf(*series.paths.load(job), imported.step));
    }
    if (const auto& [significance, wealth] = imported.picking; !significance.empty() || !wealth.empty())
        hasher.add(fmt::format("{};{}", fmt::join(significance, " "), fmt::join(wealth, " ")));
    return hasher.result();
}

std::vector<std::pair<std::string, std::string>> fileChecksums(const ImportedSet& imported) {
    std::vector<std::pair<std::string, std::string>> files;
    for (const std::string& line : imported.checksums)
        if (const size_t gap = line.find("  "); gap != std::string::npos)
            files.emplace_back(line.substr(gap + 2), line.substr(0, gap));
    return files;
}

std::string describeChecksums(const ImportedSet& imported, size_t maxFiles) {
    std::vector<std::string> sentences;
    for (const auto& [name, sha256] : fileChecksums(imported))
        if (sentences.size() < maxFiles)
            sentences.push_back(fmt::format("The SHA-256 of {} is {}.", name, sha256));
    return join(sentences, " ");
}

} // namespace plumb
