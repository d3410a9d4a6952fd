// Records which months of which series a task reads.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace plumb {

class MonthsNeeded {
public:
    MonthsNeeded() = default;
    MonthsNeeded(const std::vector<std::string>& ids, const std::vector<int>& months);

    /// Adds the months from `firstMonth` through `lastMonth`, and ignores any before month 0.
    void add(const std::string& id, int firstMonth, int lastMonth);
    void add(const std::vector<std::string>& ids, int firstMonth, int lastMonth);
    void add(const MonthsNeeded& other);

    bool isEmpty() const { return m_months.empty(); }
    std::vector<std::string> series() const;
    /// Returns the months in ascending order. `id` must be one of series().
    std::vector<int> months(const std::string& id) const;
    /// Returns the number of months, summed over all the series.
    size_t rows() const;

private:
    static constexpr size_t kWord = 64;

    /// A bit set of months for each series id.
    std::map<std::string, std::vector<std::uint64_t>> m_months;
};

} // namespace plumb
