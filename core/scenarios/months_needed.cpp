#include "core/scenarios/months_needed.h"

#include <algorithm>
#include <bit>
#include <functional>

namespace plumb {

MonthsNeeded::MonthsNeeded(const std::vector<std::string>& ids, const std::vector<int>& months) {
    for (const int month : months)
        add(ids, month, month);
}

void MonthsNeeded::add(const std::string& id, int firstMonth, int lastMonth) {
    if (lastMonth < std::max(firstMonth, 0))
        return;
    const auto last = static_cast<size_t>(lastMonth);
    std::vector<std::uint64_t>& words = m_months[id];
    words.resize(std::max(words.size(), last / kWord + 1));
    for (auto month = static_cast<size_t>(std::max(firstMonth, 0)); month <= last; ++month)
        words[month / kWord] |= std::uint64_t{1} << (month % kWord);
}

void MonthsNeeded::add(const std::vector<std::string>& ids, int firstMonth, int lastMonth) {
    for (const std::string& id : ids)
        add(id, firstMonth, lastMonth);
}

void MonthsNeeded::add(const MonthsNeeded& other) {
    for (const auto& [id, more] : other.m_months) {
        std::vector<std::uint64_t>& words = m_months[id];
        words.resize(std::max(words.size(), more.size()));
        std::ranges::transform(more, words, words.begin(), std::bit_or<>());
    }
}

std::vector<std::string> MonthsNeeded::series() const {
    std::vector<std::string> ids;
    ids.reserve(m_months.size());
    for (const auto& entry : m_months)
        ids.push_back(entry.first);
    return ids;
}

std::vector<int> MonthsNeeded::months(const std::string& id) const {
    const std::vector<std::uint64_t>& words = m_months.at(id);
    std::vector<int> months;
    for (size_t month = 0; month < words.size() * kWord; ++month)
        if (((words[month / kWord] >> (month % kWord)) & 1U) != 0)
            months.push_back(static_cast<int>(month));
    return months;
}

size_t MonthsNeeded::rows() const {
    size_t count = 0;
    for (const auto& entry : m_months)
        for (const std::uint64_t word : entry.second)
            count += static_cast<size_t>(std::popcount(word));
    return count;
}

} // namespace plumb
