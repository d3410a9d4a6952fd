// Keeps the outcomes of slow calculations that depend on a whole request.
#pragma once

#include "core/run/request.h"

#include <any>
#include <deque>

namespace plumb {

/// Holds the latest few outcomes, so that a page whose options change does not repeat its runs.
class RequestCache {
public:
    /// Returns the outcome of the calculation called `name`, and calls `calculate` only if it is not held.
    template <class Outcome>
    Outcome get(const RunRequest& request, const std::string& name, const auto& calculate) {
        for (const Entry& entry : m_entries)
            if (entry.name == name && entry.request == request)
                return std::any_cast<Outcome>(entry.outcome);
        Outcome outcome = calculate();
        m_entries.push_back({request, name, outcome});
        if (m_entries.size() > kCapacity)
            m_entries.pop_front();
        return outcome;
    }

    void clear() { m_entries.clear(); }

private:
    static constexpr size_t kCapacity = 12;

    struct Entry {
        RunRequest request;
        std::string name;
        std::any outcome;
    };

    std::deque<Entry> m_entries;
};

} // namespace plumb
