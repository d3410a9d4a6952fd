#pragma once

#include "core/compute/paths.h"

#include <list>
#include <string>

namespace plumb {

/// Keeps series and shocks from one run to the next. Over its budget it drops those used longest ago, which
/// are then made again when asked for. One thread uses it at a time.
class SeriesCache {
public:
    /// A one-off run gains nothing from kept shocks, and saves their memory by drawing them as it goes.
    enum class ShockPolicy { Keep, Redraw };

    explicit SeriesCache(ShockPolicy shocks = ShockPolicy::Redraw) : m_shocks(shocks) {}

    void setBudget(size_t bytes);
    size_t budget() const { return m_budget; }
    size_t bytes() const { return m_bytes; }
    /// Drops what it must, before this much more is made.
    void evictFor(size_t bytes);
    /// Whether nothing is expected to ask for its series after this run.
    bool servesOneRun() const { return m_shocks == ShockPolicy::Redraw; }
    /// Whether a stream of this size is worth its share of the budget.
    bool keepsShocks(size_t bytes) const { return m_shocks == ShockPolicy::Keep && bytes <= m_budget / 32; }

    /// Null if it is not held.
    PathsPtr find(const std::string& key);
    void insert(const std::string& key, PathsPtr paths);

private:
    ShockPolicy m_shocks;
    size_t m_budget = size_t{512} << 20U;
    size_t m_bytes = 0;
    /// Most recently used first.
    std::list<std::pair<std::string, PathsPtr>> m_entries;
};

} // namespace plumb
