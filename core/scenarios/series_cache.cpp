#include "core/scenarios/series_cache.h"

#include <algorithm>

namespace plumb {

void SeriesCache::setBudget(size_t bytes) {
    m_budget = bytes;
    evictFor(0);
}

PathsPtr SeriesCache::find(const std::string& key) {
    const auto entry = std::ranges::find_if(m_entries, [&](const auto& held) { return held.first == key; });
    if (entry == m_entries.end())
        return nullptr;
    m_entries.splice(m_entries.begin(), m_entries, entry);
    return entry->second;
}

void SeriesCache::insert(const std::string& key, PathsPtr paths) {
    if (find(key))
        return;
    m_bytes += paths->bytes();
    m_entries.emplace_front(key, std::move(paths));
    evictFor(0);
}

void SeriesCache::evictFor(size_t bytes) {
    // Tiny series never fill the budget, but enough of them would slow the search.
    constexpr size_t kMaxEntries = 256;
    for (auto entry = m_entries.end();
         entry != m_entries.begin() && (m_bytes + bytes > m_budget || m_entries.size() > kMaxEntries);) {
        --entry;
        // Dropping a series that is in use would free nothing.
        if (entry->second.use_count() == 1) {
            m_bytes -= entry->second->bytes();
            entry = m_entries.erase(entry);
        }
    }
}

} // namespace plumb
