// A cache that holds up to `capacity` results and evicts the least recently used. It is not thread-safe.
#pragma once

#include <list>
#include <string>
#include <unordered_map>

namespace plumb {

template <class Result>
class LruCache {
public:
    explicit LruCache(size_t capacity) : m_capacity(capacity) {}

    /// Returns the result cached under `key`, or else calls work() and caches its result. The key must cover
    /// everything that the result depends on. Nothing is cached under an empty key.
    template <class Work>
    Result get(const std::string& key, const Work& work) {
        if (const auto known = m_index.find(key); known != m_index.end()) {
            m_results.splice(m_results.begin(), m_results, known->second);
            return known->second->second;
        }
        Result result = work();
        if (key.empty() || has(key))
            return result;
        m_results.emplace_front(key, result);
        m_index[key] = m_results.begin();
        if (m_results.size() > m_capacity) {
            m_index.erase(m_results.back().first);
            m_results.pop_back();
        }
        return result;
    }

    bool has(const std::string& key) const { return m_index.contains(key); }

    void clear() {
        m_index.clear();
        m_results.clear();
    }

private:
    /// The most recently used result comes first.
    using Results = std::list<std::pair<std::string, Result>>;

    size_t m_capacity;
    Results m_results;
    std::unordered_map<std::string, typename Results::iterator> m_index;
};

} // namespace plumb
