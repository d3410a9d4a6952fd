#pragma once

#include "core/compute/paths.h"

#include <functional>
#include <span>
#include <vector>

namespace plumb {

/// Months, both ends included.
struct MonthRange {
    int first = 0;
    int last = 0;

    int count() const { return last - first + 1; }
    bool operator==(const MonthRange&) const = default;
};

/// Observations in rows, with a column for each scenario; NaN marks one that is left out. Scenarios are
/// independent of one another, rows are not. Rows are worked out as they are read, so they take no memory.
struct Sample {
    int rows = 0;
    int scenarios = 0;
    /// The row's observations from scenario `first` on, as many as `scratch` holds, which it may fill. Both
    /// go on to a multiple of kLanes, so that kernels need no remainder.
    std::function<std::span<const float>(int row, size_t first, std::span<float> scratch)> read;
};

/// The months of the range that are multiples of `step`.
std::vector<int> monthsIn(MonthRange months, int step = 1);
Sample levels(PathsPtr paths, MonthRange months, int step = 1);

/// One observation for each scenario.
Sample perScenario(std::vector<float> values);

/// Some neighbouring scenarios of a sample.
class Tile {
public:
    /// Long enough for the prefetcher, short enough to share 10,000 scenarios among the cores.
    static constexpr size_t kWidest = 1024;

    Tile(const Sample& sample, size_t index);

    static size_t countIn(const Sample& sample);

    size_t index() const { return m_index; }
    size_t first() const;
    /// Valid until the next call.
    std::span<const float> row(int row) {
        return m_sample.read(row, first(), std::span(m_scratch).first(m_width));
    }
    size_t width() const { return m_width; }

private:
    const Sample& m_sample;
    size_t m_index;
    size_t m_width;
    std::vector<float> m_scratch;
};

/// All the observations of a small sample, row by row.
std::vector<float> gather(const Sample& sample);

void forEachTile(const Sample& sample, const Job& job, const std::function<void(Tile&)>& task);

} // namespace plumb
