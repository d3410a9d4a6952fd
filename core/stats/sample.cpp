#include "core/stats/sample.h"

#include "core/compute/parallel.h"

#include <algorithm>

namespace plumb {
namespace {

// Long enough for the prefetcher, short enough to share 10,000 scenarios among the cores.
constexpr size_t kTileWidth = 1024;

} // namespace

Sample levels(PathsPtr paths, MonthRange months) {
    const int scenarios = paths->scenarios();
    return {months.count(), scenarios,
            [paths = std::move(paths), months](int row, size_t first, std::span<float> scratch) {
                return paths->at(months.first + row).subspan(first, scratch.size());
            }};
}

Sample perScenario(std::vector<float> values) {
    const auto held = std::make_shared<const std::vector<float>>(std::move(values));
    return {1, static_cast<int>(held->size()), [held](int, size_t first, std::span<float> scratch) {
                return std::span(*held).subspan(first, scratch.size());
            }};
}

Tile::Tile(const Sample& sample, size_t index)
    : m_sample(sample), m_index(index),
      m_scratch(std::min(kTileWidth, static_cast<size_t>(sample.scenarios) - index * kTileWidth)) {}

size_t Tile::countIn(const Sample& sample) {
    return (static_cast<size_t>(sample.scenarios) + kTileWidth - 1) / kTileWidth;
}

size_t Tile::first() const {
    return m_index * kTileWidth;
}

void forEachTile(const Sample& sample, const Job& job, const std::function<void(Tile&)>& task) {
    parallelFor(static_cast<int>(Tile::countIn(sample)), job, [&](int index) {
        Tile tile(sample, static_cast<size_t>(index));
        task(tile);
    });
}

} // namespace plumb
