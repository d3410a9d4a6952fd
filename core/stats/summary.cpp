#include "core/stats/summary.h"

#include "core/compute/parallel.h"
#include "core/stats/distribution.h"
#include "core/stats/moments.h"
#include "core/text/algorithms.h"
#include "core/text/number.h"

#include <algorithm>

namespace plumb {
namespace {

/// Adds the moments to a summary that has its percentiles.
Summary withMoments(Summary summary, const std::function<PowerSums(double center)>& sumsAround) {
    const auto center = static_cast<float>(summary[Summary::P50]);
    const Moments moments = momentsOf(sumsAround(center), center);
    auto& values = summary.values;
    values[Summary::Mean] =
        values[Summary::Min] == values[Summary::Max] ? values[Summary::Min] : moments.mean;
    values[Summary::Stdev] = moments.stdev;
    values[Summary::Skew] = moments.skew;
    values[Summary::Kurtosis] = moments.kurtosis;
    values[Summary::Dispersion] =
        center != 0 ? (values[Summary::P95] - values[Summary::P5]) / values[Summary::P50] + 0.0 : kUndefined;
    return summary;
}

} // namespace

Summary summarize(std::span<const float> values) {
    Summary summary;
    std::ranges::copy(percentilesOf(values, Summary::kLevels), summary.values.begin());
    return withMoments(summary, [&](double center) { return powerSums(values, center); });
}

Summary summarizePooled(const Sample& sample, const Job& job) {
    Summary summary;
    std::ranges::copy(
        Distribution(sample, job).percentiles({Summary::kLevels.begin(), Summary::kLevels.end()}),
        summary.values.begin());
    return withMoments(summary, [&](double center) {
        const auto add = [](PowerSums& total, const PowerSums& more) {
            std::ranges::transform(total, more, total.begin(), std::plus<>());
        };
        std::vector<PowerSums> byTile(Tile::countIn(sample));
        forEachTile(sample, job, [&](Tile& tile) {
            for (int row = 0; row < sample.rows; ++row)
                add(byTile[tile.index()], powerSums(tile.row(row), center));
        });
        PowerSums total{};
        for (const PowerSums& sums : byTile)
            add(total, sums);
        return total;
    });
}

std::vector<Summary> summarizeMonths(const Paths& paths, std::span<const int> months, const Job& job) {
    std::vector<Summary> summaries(months.size());
    parallelFor(static_cast<int>(months.size()), job, [&](int index) {
        const auto i = static_cast<size_t>(index);
        summaries[i] = summarize(paths.at(months[i]));
    });
    return summaries;
}

std::span<const int> worstShare(std::span<const int> worstFirst, double share) {
    return worstFirst.first(
        std::max<size_t>(1, static_cast<size_t>(share * static_cast<double>(worstFirst.size()))));
}

Paths medianPath(const Paths& paths, std::span<const int> indices, int step) {
    const Paths selected = paths.selectScenarios(indices);
    Paths median(1, paths.months());
    for (int month = 0; month <= paths.months(); ++month)
        median.fill(month, month % step == 0 ? percentilesOf(selected.at(month), std::array{0.5}).front()
                                             : kUndefined);
    return median;
}

Summary summarizePath(const Paths& paths, int index, int step) {
    const auto valueAt = [&](int month) { return paths.row(month)[index]; };
    return summarize(transformed(monthsIn({0, paths.months()}, step), valueAt));
}

} // namespace plumb
