#include "core/stats/estimate.h"

#include "core/compute/parallel.h"
#include "core/stats/selection.h"
#include "core/text/algorithms.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace plumb {
namespace {

/// One scenario's contribution to a ratio of two totals.
struct Tally {
    double sum = 0;
    double count = 0;
};

double standardError(const std::vector<double>& influence) {
    const auto n = static_cast<double>(influence.size());
    const double squares = std::inner_product(influence.begin(), influence.end(), influence.begin(), 0.0);
    return n > 1 ? std::sqrt(squares * n / (n - 1)) : kInfinity;
}

/// Returns the ratio of the totals with its influence, but without an interval.
Estimate estimateRatio(const std::vector<Tally>& tallies) {
    Tally total;
    for (const Tally& tally : tallies) {
        total.sum += tally.sum;
        total.count += tally.count;
    }
    if (total.count == 0)
        return {};
    const double ratio = total.sum / total.count;
    const auto influence = [&](const Tally& tally) {
        return (tally.sum - ratio * tally.count) / total.count;
    };
    return {.value = ratio, .influence = transformed(tallies, influence)};
}

std::vector<Tally> toTallies(const ScenarioCounts& counts) {
    std::vector<Tally> tallies(counts.within.size());
    std::ranges::transform(counts.within, counts.observed, tallies.begin(), [](float within, float observed) {
        return Tally{within, observed};
    });
    return tallies;
}

double observedScenarios(const std::vector<Tally>& tallies) {
    return static_cast<double>(
        std::ranges::count_if(tallies, [](const Tally& tally) { return tally.count > 0; }));
}

/// Returns [low, high], with an infinite end where too few scenarios lie beyond the percentile.
Interval percentileInterval(double p, double halfWidth, double low, double high) {
    return {p - halfWidth > 0 ? low : -kInfinity, p + halfWidth < 1 ? high : kInfinity};
}

Estimate percentileOfRow(std::span<const float> values, double p) {
    const double halfWidth = kZ95 * std::sqrt(p * (1 - p) / static_cast<double>(values.size()));
    const std::array levels{p - halfWidth, p, p + halfWidth};
    const std::vector<double> found = percentilesOf(values, levels);
    return {found[1], percentileInterval(p, halfWidth, found[0], found[2])};
}

Estimate meanOfRow(std::span<const float> values) {
    const Moments moments = momentsOf(powerSums(values, values[0]), values[0]);
    const double halfWidth = values.size() > 1 ? kZ95 * moments.stdev / std::sqrt(values.size()) : kInfinity;
    return {moments.mean, Interval{moments.mean - halfWidth, moments.mean + halfWidth}};
}

} // namespace

Estimate withNormalInterval(Estimate estimate) {
    const double halfWidth = kZ95 * standardError(estimate.influence);
    estimate.interval = std::isnan(halfWidth)
                            ? Interval{-kInfinity, kInfinity}
                            : Interval{estimate.value - halfWidth, estimate.value + halfWidth};
    return estimate;
}

Estimate estimatePercentile(const Distribution& distribution, double p) {
    if (distribution.count() == 0)
        return {};
    const double value = distribution.percentile(p);
    const auto tallies =
        toTallies(countsWithin(distribution.sample(), -std::numeric_limits<float>::infinity(),
                               static_cast<float>(value), distribution.job()));
    const Estimate below = estimateRatio(tallies);
    // Ties can leave nothing below the estimate. The binomial error is exact for single observations, and
    // the most that pooled ones can have.
    const double error = distribution.sample().rows == 1 || below.value == 0
                             ? std::sqrt(p * (1 - p) / observedScenarios(tallies))
                             : standardError(below.influence);
    const double halfWidth = kZ95 * error;
    const std::vector<double> ends = distribution.percentiles({p - halfWidth, p + halfWidth});

    Estimate estimate{value, percentileInterval(p, halfWidth, ends[0], ends[1])};
    if (const double perShare = (estimate.interval->high - estimate.interval->low) / (2 * halfWidth);
        std::isfinite(perShare))
        for (const double part : below.influence)
            estimate.influence.push_back(-part * perShare);
    return estimate;
}

Estimate estimateShare(const Sample& sample, Band band, const Job& job) {
    return estimateShare(
        countsWithin(sample, static_cast<float>(band.above), static_cast<float>(band.below), job),
        sample.rows > 1);
}

Estimate estimateShare(const ScenarioCounts& counts, bool pooled) {
    const std::vector<Tally> tallies = toTallies(counts);
    Estimate estimate = estimateRatio(tallies);
    if (std::isnan(estimate.value))
        return estimate;
    const double share = estimate.value;
    const double error = standardError(estimate.influence);
    const double n = pooled && error > 0 && std::isfinite(error) ? share * (1 - share) / (error * error)
                                                                 : observedScenarios(tallies);
    const double z2 = kZ95 * kZ95;
    const double center = (share + z2 / (2 * n)) / (1 + z2 / n);
    const double halfWidth = kZ95 * std::sqrt(share * (1 - share) / n + z2 / (4 * n * n)) / (1 + z2 / n);
    estimate.interval = Interval{share > 0 ? center - halfWidth : 0, share < 1 ? center + halfWidth : 1};
    return estimate;
}

Estimate estimateFromSums(const std::vector<Sums>& sums,
                          const std::function<double(const Sums&)>& statistic) {
    const Sums total = totalOf(sums);
    Estimate estimate{.value = total.n > 0 ? statistic(total) : kUndefined};
    if (std::isnan(estimate.value))
        return estimate;
    const auto n = static_cast<double>(sums.size());
    estimate.influence = transformed(sums, [&](const Sums& leftOut) {
        return (estimate.value - statistic(total - leftOut)) * (n - 1) / n;
    });
    return withNormalInterval(std::move(estimate));
}

Moments momentsOf(const Sums& sums) {
    Moments moments = momentsOf({sums.n, sums.x, sums.xx, sums.xxx, sums.xxxx}, 0);
    if (moments.stdev < 1e-6 * std::abs(moments.mean))
        moments = {moments.mean, 0, kUndefined, kUndefined};
    return moments;
}

double correlationOf(const Sums& sums) {
    const double xx = sums.xx - sums.x * sums.x / sums.n;
    const double yy = sums.yy - sums.y * sums.y / sums.n;
    if (!(xx > 1e-9 * sums.xx && yy > 1e-9 * sums.yy))
        return kUndefined;
    return std::clamp((sums.xy - sums.x * sums.y / sums.n) / std::sqrt(xx * yy), -1.0, 1.0);
}

// The standard error is Manistre and Hancock's: that of the mean excess over the tail's threshold.
Estimate estimateTailMean(const Sample& sample, double share, bool highest) {
    const double sign = highest ? -1 : 1;
    std::vector<float> values = gather(sample);
    for (float& value : values)
        value *= static_cast<float>(sign);
    std::vector<float> sorted = values;
    std::erase_if(sorted, [](float value) { return std::isnan(value); });
    if (sorted.empty())
        return {};
    sortAscending(sorted);
    const double tail = share * static_cast<double>(sorted.size());
    const double edge = sorted[std::min(static_cast<size_t>(tail), sorted.size() - 1)];

    Estimate estimate;
    for (const float value : values)
        estimate.influence.push_back(value < edge ? sign * (value - edge) / tail : 0);
    const double beyond = std::accumulate(estimate.influence.begin(), estimate.influence.end(), 0.0);
    estimate.value = sign * edge + beyond;
    for (size_t i = 0; i < values.size(); ++i)
        estimate.influence[i] -= std::isnan(values[i]) ? 0 : beyond / static_cast<double>(sorted.size());
    if (tail < 2)
        return {estimate.value, Interval{-kInfinity, kInfinity}};
    return withNormalInterval(std::move(estimate));
}

Estimate difference(const Estimate& first, const Estimate& second) {
    Estimate estimate{.value = first.value - second.value};
    if (!first.interval || !second.interval)
        return estimate;
    if (first.influence.empty() || second.influence.empty()) {
        estimate.interval = Interval{first.interval->low - second.interval->high,
                                     first.interval->high - second.interval->low};
        return estimate;
    }
    estimate.influence = first.influence;
    std::ranges::transform(first.influence, second.influence, estimate.influence.begin(), std::minus<>());
    return withNormalInterval(std::move(estimate));
}

std::vector<Estimate> estimateByMonth(const Paths& paths, const std::vector<int>& months,
                                      std::optional<double> p, const Job& job) {
    std::vector<Estimate> estimates(months.size());
    parallelFor(static_cast<int>(months.size()), job, [&](int index) {
        const std::span<const float> values = paths.at(months[static_cast<size_t>(index)]);
        estimates[static_cast<size_t>(index)] = p ? percentileOfRow(values, *p) : meanOfRow(values);
    });
    return estimates;
}

} // namespace plumb
