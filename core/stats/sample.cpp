#include "core/stats/sample.h"

#include "core/compute/parallel.h"
#include "core/compute/prefetch.h"

#include <algorithm>

namespace plumb {

std::vector<int> monthsIn(MonthRange months, int step) {
    std::vector<int> all;
    for (int month = (months.first + step - 1) / step * step; month <= months.last; month += step)
        all.push_back(month);
    return all;
}

Sample levels(PathsPtr paths, MonthRange months, int step) {
    const std::vector<int> rows = monthsIn(months, step);
    const int scenarios = paths->scenarios();
    return {static_cast<int>(rows.size()), scenarios,
            [paths = std::move(paths), rows](int row, size_t first, std::span<float> scratch) {
                const auto at = static_cast<size_t>(row);
                if (at + 2 < rows.size())
                    prefetch(paths->at(rows[at + 2]).subspan(first, scratch.size()));
                return paths->at(rows[at]).subspan(first, scratch.size());
            }};
}

Sample perScenario(std::vector<float> values) {
    const auto scenarios = static_cast<int>(values.size());
    values.resize(paddedToLanes(values.size()));
    const auto held = std::make_shared<const std::vector<float>>(std::move(values));
    return {1, scenarios, [held](int, size_t first, std::span<float> scratch) {
                return std::span(*held).subspan(first, scratch.size());
            }};
}

std::vector<float> gather(const Sample& sample) {
    const auto scenarios = static_cast<size_t>(sample.scenarios);
    std::vector<float> scratch(paddedToLanes(scenarios));
    std::vector<float> all;
    for (int row = 0; row < sample.rows; ++row) {
        const std::span<const float> values = sample.read(row, 0, std::span(scratch).first(scenarios));
        all.insert(all.end(), values.begin(), values.end());
    }
    return all;
}

Tile::Tile(const Sample& sample, size_t index)
    : m_sample(sample), m_index(index),
      m_width(std::min(kMaxWidth, static_cast<size_t>(sample.scenarios) - index * kMaxWidth)),
      m_scratch(paddedToLanes(m_width)) {}

size_t Tile::countIn(const Sample& sample) {
    return (static_cast<size_t>(sample.scenarios) + kMaxWidth - 1) / kMaxWidth;
}

void forEachTile(const Sample& sample, const Job& job, const std::function<void(Tile&)>& task) {
    parallelFor(static_cast<int>(Tile::countIn(sample)), job, [&](int index) {
        Tile tile(sample, static_cast<size_t>(index));
        task(tile);
    });
}

} // namespace plumb
