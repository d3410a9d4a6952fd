#include "core/stats/exhibit.h"

#include <algorithm>
#include <cmath>
#include <mutex>

namespace plumb {

Exhibit::Trace histogram(const Distribution& distribution, bool wholeNumbers) {
    Exhibit::Trace bars{.style = Exhibit::Trace::Style::Bars};
    if (distribution.count() == 0)
        return bars;
    constexpr double mostBins = 60;
    const std::vector<double> ends = distribution.percentiles({0.001, wholeNumbers ? 1 : 0.999});
    const double width = wholeNumbers ? std::ceil((ends[1] - ends[0] + 1) / mostBins)
                                      : std::max((ends[1] - ends[0]) / (mostBins - 1), 1e-6);
    const double origin = wholeNumbers ? std::floor(ends[0]) - 0.5 : ends[0] - width / 2;
    const size_t bins = static_cast<size_t>((ends[1] - origin) / width) + 1;

    bars.y.resize(bins);
    std::mutex merging;
    const Sample& sample = distribution.sample();
    forEachTile(sample, distribution.job(), [&](Tile& tile) {
        std::vector<int> counts(bins);
        const auto from = static_cast<float>(origin);
        const auto scale = static_cast<float>(1 / width);
        const auto end = static_cast<float>(bins);
        for (int row = 0; row < sample.rows; ++row)
            for (const float value : tile.row(row))
                if (const float bin = (value - from) * scale; bin >= 0 && bin < end)
                    ++counts[static_cast<size_t>(static_cast<int>(bin))];
        const std::scoped_lock lock(merging);
        std::ranges::transform(bars.y, counts, bars.y.begin(), std::plus<>());
    });
    for (size_t bin = 0; bin < bins; ++bin) {
        bars.x.push_back(origin + (static_cast<double>(bin) + 0.5) * width);
        bars.y[bin] /= static_cast<double>(distribution.count());
    }
    return bars;
}

} // namespace plumb
