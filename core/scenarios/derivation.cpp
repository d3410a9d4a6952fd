#include "core/scenarios/derivation.h"

#include "core/compute/parallel.h"
#include <algorithm>

namespace plumb {
namespace {

class DerivedSeries : public SeriesSource {
public:
    DerivedSeries(ScenarioSet base, DerivationPtr derivation)
        : m_base(std::move(base)), m_derivation(std::move(derivation)) {}

    std::vector<PathsPtr> fetch(const std::vector<std::string>& ids, const Job& job) const override {
        const std::string& derivedId = m_derivation->info.id;
        if (std::ranges::count(ids, derivedId) == 0)
            return m_base.fetch(ids, job);
        const std::string key = identity(derivedId);
        SeriesCache* const cache = key.empty() ? nullptr : m_base.cache;
        PathsPtr derived = cache != nullptr ? cache->find(key) : nullptr;

        // The other series and the derivation's inputs are fetched together, so one pass computes them.
        std::vector<std::string> asked = ids;
        std::erase(asked, derivedId);
        const auto others = std::ssize(asked);
        if (!derived)
            asked.insert(asked.end(), m_derivation->reads.begin(), m_derivation->reads.end());
        std::vector<PathsPtr> found = m_base.fetch(asked, job);
        if (!derived) {
            if (cache != nullptr)
                cache->evictFor(found.back()->bytes());
            derived = share(m_derivation->make({found.begin() + others, found.end()}, m_base, job));
            if (cache != nullptr)
                cache->insert(key, derived);
        }
        found.erase(found.begin() + others, found.end());
        for (size_t place = 0; place < ids.size(); ++place)
            if (ids[place] == derivedId)
                found.insert(found.begin() + static_cast<std::ptrdiff_t>(place), derived);
        return found;
    }

    std::string identity(const std::string& id) const override {
        return id == m_derivation->info.id ? m_base.cacheKeyFor(m_derivation->key, m_derivation->reads)
                                           : m_base.source->identity(id);
    }

private:
    ScenarioSet m_base;
    DerivationPtr m_derivation;
};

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

Derivation slopeDerivation() {
    return {.info = seriesInfo(kSlope),
            .key = kSlope,
            .reads = {tenorSeries(kShort), tenorSeries(kLong)},
            .make = [](const std::vector<PathsPtr>& yields, const ScenarioSet&, const Job& job) {
                return slopeOf(*yields[0], *yields[1], job);
            }};
}

} // namespace

ScenarioSet withDerivedSeries(ScenarioSet set, const DerivationPtr& derivation) {
    set.source = std::make_shared<const DerivedSeries>(set, derivation);
    if (derivation->horizon)
        set.slicer.reset();
    if (set.slicer)
        set.slicer = [slice = *set.slicer, derivation](int first, int count) {
            return withDerivedSeries(slice(first, count), derivation);
        };
    const std::string& id = derivation->info.id;
    const auto isLater = [place = displayOrder(id)](const std::string& other) {
        return displayOrder(other) > place;
    };
    if (!set.has(id))
        set.series.insert(std::ranges::find_if(set.series, isLater), id);
    return set;
}

ScenarioSet withSlope(ScenarioSet set) {
    static const auto slope = std::make_shared<const Derivation>(slopeDerivation());
    const auto isHeld = [&](const std::string& id) { return set.has(id); };
    if (set.has(kSlope) || !std::ranges::all_of(slope->reads, isHeld))
        return set;
    return withDerivedSeries(std::move(set), slope);
}

} // namespace plumb
