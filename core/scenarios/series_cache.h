// Caches series and shocks from one run to the next.
#pragma once

#include "core/compute/paths.h"

#include <list>
#include <string>

namespace plumb {

/// Evicts the least recently used entries when over its budget or 256 entries, but never one that is in use.
/// Only one thread may use it at a time.
class SeriesCache {
public:
    /// A one-off run gains nothing from kept shocks, and saves their memory by drawing them as it goes.
    enum class ShockPolicy { Keep, Redraw };

    explicit SeriesCache(ShockPolicy shocks = ShockPolicy::Redraw) : m_shocks(shocks) {}

    void setBudget(size_t bytes);
    size_t budget() const { return m_budget; }
    size_t bytes() const { return m_bytes; }
    /// Evicts entries that are not in use until `bytes` more would fit the budget.
    void evictFor(size_t bytes);
    /// Returns whether the series are unlikely to be requested again after this run.
    bool servesOneRun() const { return m_shocks == ShockPolicy::Redraw; }
    /// Returns whether a stream of shocks of this size should be cached.
    bool keepsShocks(size_t bytes) const { return m_shocks == ShockPolicy::Keep && bytes <= m_budget / 32; }

    /// Returns the entry and marks it as recently used, or returns null.
    PathsPtr find(const std::string& key);
    /// Adds an entry, unless the key already has one, and then evicts down to the budget.
    void insert(const std::string& key, PathsPtr paths);

private:
    ShockPolicy m_shocks;
    size_t m_budget = size_t{512} << 20U;
    size_t m_bytes = 0;
    /// The most recently used entry comes first.
    std::list<std::pair<std::string, PathsPtr>> m_entries;
};

} // namespace plumb
