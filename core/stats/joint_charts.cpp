#include "core/stats/joint_charts.h"

#include <algorithm>
#include <cmath>

namespace plumb {

ChartData::Trace scatter(const Sample& x, const Sample& y) {
    constexpr int mostPoints = 3000;
    ChartData::Trace points{.style = ChartData::Trace::Style::Points};
    const int groups = (x.scenarios + static_cast<int>(kLanes) - 1) / static_cast<int>(kLanes);
    const int reads = std::min(groups * x.rows, mostPoints / std::min(x.scenarios, static_cast<int>(kLanes)));
    std::array<float, kLanes> xScratch{}, yScratch{};
    for (int read = 0; read < reads; ++read) {
        const auto row = static_cast<int>(std::int64_t{read} * x.rows / reads);
        const size_t first = static_cast<size_t>(read % groups) * kLanes;
        const size_t count = std::min(kLanes, static_cast<size_t>(x.scenarios) - first);
        const auto xs = x.read(row, first, std::span(xScratch).first(count));
        const auto ys = y.read(row, first, std::span(yScratch).first(count));
        for (size_t i = 0; i < count; ++i)
            if (!std::isnan(xs[i] + ys[i])) {
                points.x.push_back(widen(xs[i]));
                points.y.push_back(widen(ys[i]));
            }
    }
    return points;
}

ChartData::Trace profile(const Sample& sample, const Sample& by, double width,
                         const std::function<double(const Sums&)>& statistic, const Job& job) {
    constexpr int below = 4;
    using Bins = std::array<Sums, 24>;
    std::vector<Bins> byTile(Tile::countIn(sample));
    forEachTile(sample, job, [&](Tile& tile) {
        Tile keys(by, tile.index());
        Bins bins{};
        for (int row = 0; row < sample.rows; ++row) {
            const auto values = tile.row(row);
            const auto levels = keys.row(by.rows > 1 ? row : 0);
            for (size_t i = 0; i < values.size(); ++i)
                if (const float bin = levels[i] * static_cast<float>(1 / width) + below;
                    bin >= 0 && bin < static_cast<float>(bins.size())) {
                    Sums& sums = bins[static_cast<size_t>(static_cast<int>(bin))];
                    sums[0] += 1;
                    sums[1] += values[i];
                    sums[2] += double{values[i]} * values[i];
                }
        }
        byTile[tile.index()] = bins;
    });
    ChartData::Trace line{.style = ChartData::Trace::Style::Path};
    for (size_t bin = 0; bin < Bins().size(); ++bin) {
        Sums total{};
        for (const Bins& bins : byTile)
            std::ranges::transform(total, bins.at(bin), total.begin(), std::plus<>());
        if (total[0] >= (sample.scenarios > 1 ? 200 : 12)) {
            line.x.push_back((static_cast<double>(bin) - below + 0.5) * width);
            line.y.push_back(statistic(total));
        }
    }
    return line;
}

} // namespace plumb
