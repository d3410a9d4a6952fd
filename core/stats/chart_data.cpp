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

ChartData::Trace categoryTrace(std::string name, ChartData::Trace::Style style, int color,
                               std::vector<double> values) {
    std::vector<double> positions(values.size());
    std::iota(positions.begin(), positions.end(), 0.0);
    return {std::move(name), style, color, std::move(positions), std::move(values)};
}

ChartData::Trace histogram(const Distribution& distribution, bool wholeNumbers) {
    if (distribution.count() == 0)
        return {.style = ChartData::Trace::Style::Bars};
    constexpr double kMaxBins = 60;
    const std::vector<double> ends = distribution.percentiles({0.001, wholeNumbers ? 1 : 0.999});
    const double width = wholeNumbers ? std::ceil((ends[1] - ends[0] + 1) / kMaxBins)
                                      : std::max((ends[1] - ends[0]) / (kMaxBins - 1), 1e-6);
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

ChartData::Trace scatter(const Sample& x, const Sample& y) {
    constexpr int kMaxPoints = 3000;
    ChartData::Trace points{.style = ChartData::Trace::Style::Points};
    const int groups = (x.scenarios + static_cast<int>(kLanes) - 1) / static_cast<int>(kLanes);
    const int reads = std::min(groups * x.rows, kMaxPoints / std::min(x.scenarios, static_cast<int>(kLanes)));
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

ChartData::Trace binnedStatistic(const Sample& sample, const Sample& by, double width,
                                 const std::function<double(const Sums&)>& statistic, const Job& job) {
    constexpr int kBinsBelowZero = 4;
    using Bins = std::array<Sums, 24>;
    std::vector<Bins> byTile(Tile::countIn(sample));
    forEachTile(sample, job, [&](Tile& tile) {
        Tile keys(by, tile.index());
        Bins bins{};
        for (int row = 0; row < sample.rows; ++row) {
            const auto values = tile.row(row);
            const auto levels = keys.row(by.rows > 1 ? row : 0);
            for (size_t i = 0; i < values.size(); ++i)
                if (const float bin = levels[i] * static_cast<float>(1 / width) + kBinsBelowZero;
                    bin >= 0 && bin < static_cast<float>(bins.size())) {
                    Sums& sums = bins[static_cast<size_t>(static_cast<int>(bin))];
                    sums.n += 1;
                    sums.x += values[i];
                    sums.xx += double{values[i]} * values[i];
                }
        }
        byTile[tile.index()] = bins;
    });
    ChartData::Trace line{.style = ChartData::Trace::Style::Path};
    for (size_t bin = 0; bin < Bins().size(); ++bin) {
        Sums total{};
        for (const Bins& bins : byTile)
            total = total + bins.at(bin);
        if (total.n >= (sample.scenarios > 1 ? 200 : 12)) {
            line.x.push_back((static_cast<double>(bin) - kBinsBelowZero + 0.5) * width);
            line.y.push_back(statistic(total));
        }
    }
    return line;
}

} // namespace plumb
