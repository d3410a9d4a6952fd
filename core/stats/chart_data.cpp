#include "core/stats/chart_data.h"
#include "core/market/curve.h"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numeric>

namespace plumb {

ChartData::Axis tenorAxis() {
    return {"Tenor", Unit::Number, std::vector<std::string>(kTenorNames.begin(), kTenorNames.end())};
}

ChartData::Trace byCategory(std::string name, ChartData::Trace::Style style, int colour,
                            std::vector<double> values) {
    std::vector<double> positions(values.size());
    std::iota(positions.begin(), positions.end(), 0.0);
    return {std::move(name), style, colour, std::move(positions), std::move(values)};
}

ChartData::Trace histogram(const Distribution& distribution, bool wholeNumbers) {
    if (distribution.count() == 0)
        return {.style = ChartData::Trace::Style::Bars};
    constexpr double mostBins = 60;
    const std::vector<double> ends = distribution.percentiles({0.001, wholeNumbers ? 1 : 0.999});
    const double width = wholeNumbers ? std::ceil((ends[1] - ends[0] + 1) / mostBins)
                                      : std::max((ends[1] - ends[0]) / (mostBins - 1), 1e-6);
    const double origin = wholeNumbers ? std::floor(ends[0]) - 0.5 : ends[0] - width / 2;
    const size_t bins = static_cast<size_t>((ends[1] - origin) / width) + 1;

    return histogram(distribution.sample(), origin, width, bins, distribution.count(), distribution.job());
}

ChartData::Trace histogram(const Sample& sample, double origin, double width, size_t bins, size_t count,
                           const Job& job) {
    ChartData::Trace bars{.style = ChartData::Trace::Style::Bars};
    bars.y.resize(bins);
    std::mutex merging;
    forEachTile(sample, job, [&](Tile& tile) {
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
        bars.y[bin] /= static_cast<double>(count);
    }
    return bars;
}

} // namespace plumb
