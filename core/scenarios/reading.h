#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace plumb {

/// The months of each series that some work reads.
class Reading {
public:
    Reading() = default;
    Reading(const std::vector<std::string>& ids, const std::vector<int>& months);

    /// Both ends are included. A month before 0 is passed over.
    void add(const std::string& id, int firstMonth, int lastMonth);
    void add(const std::vector<std::string>& ids, int firstMonth, int lastMonth);
    void add(const Reading& other);

    bool isEmpty() const { return m_months.empty(); }
    std::vector<std::string> series() const;
    /// Rising.
    std::vector<int> monthsOf(const std::string& id) const;
    /// How many months it holds, over all its series.
    size_t rows() const;

private:
    static constexpr size_t kWord = 64;

    /// A bit for each month.
    std::map<std::string, std::vector<std::uint64_t>> m_months;
};

} // namespace plumb
