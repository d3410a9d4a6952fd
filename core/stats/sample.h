// The input of every statistic: a lazily computed table of observations, which is read in parallel tiles.
#pragma once

#include "core/compute/paths.h"

namespace plumb {

/// A range of months that includes both ends.
struct MonthRange {
    int first = 0;
    int last = 0;

    int count() const { return last - first + 1; }
    bool operator==(const MonthRange&) const = default;
};

/// Observations in rows, with a column for each scenario and NaN for an excluded observation. Scenarios are
/// independent of one another, but rows are not. Rows are computed as they are read, so they take no memory.
struct Sample {
    int rows = 0;
    int scenarios = 0;
    /// Returns scratch.size() observations of a row from scenario `first` on, possibly stored in `scratch`.
    /// The memory behind both spans extends to a multiple of kLanes, so kernels need no remainder loop.
    std::function<std::span<const float>(int row, size_t first, std::span<float> scratch)> read;
};

/// Returns the months of the range that are multiples of `step`.
std::vector<int> monthsIn(MonthRange months, int step = 1);
/// Returns the series' untransformed values, with a row for each of monthsIn(months, step).
Sample levels(PathsPtr paths, MonthRange months, int step = 1);

/// Returns a sample whose only row is `values`.
Sample perScenario(std::vector<float> values);

/// A view of up to kMaxWidth consecutive scenarios of a sample, which must outlive the tile.
class Tile {
public:
    /// The width is enough for the prefetcher, yet small enough to share 10,000 scenarios among the cores.
    static constexpr size_t kMaxWidth = 1024;

    Tile(const Sample& sample, size_t index);

    /// Returns the number of tiles needed to cover the sample's scenarios.
    static size_t countIn(const Sample& sample);

    size_t index() const { return m_index; }
    size_t first() const { return m_index * kMaxWidth; }
    /// Returns the tile's part of a row, which is valid until the next call.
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

/// Returns a copy of all the observations, row by row. Use it only for small samples.
std::vector<float> gather(const Sample& sample);

/// Splits the sample into tiles and runs `task` on them in parallel.
void forEachTile(const Sample& sample, const Job& job, const std::function<void(Tile&)>& task);

} // namespace plumb
