#include "core/stats/estimate.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

/// A scenario's part in a ratio of two totals.
struct Tally {
    double sum = 0;
    double count = 0;
};

double standardError(const std::vector<double>& influence) {
    const auto n = static_cast<double>(influence.size());
    double squares = 0;
    for (const double part : influence)
        squares += part * part;
    return n > 1 ? std::sqrt(squares * n / (n - 1)) : kInfinity;
}

/// The ratio of the totals and its influence, as yet without an interval.
Estimate ratioOf(const std::vector<Tally>& tallies) {
    Tally total;
    for (const Tally& tally : tallies) {
        total.sum += tally.sum;
        total.count += tally.count;
    }
    if (total.count == 0)
        return {};
    Estimate estimate{.value = total.sum / total.count};
    estimate.influence.reserve(tallies.size());
    for (const Tally& tally : tallies)
        estimate.influence.push_back((tally.sum - estimate.value * tally.count) / total.count);
    return estimate;
}

std::vector<Tally> countWithin(const Sample& sample, float above, float below, const Job& job) {
    struct Counts {
        int within = 0;
        int observed = 0;
    };
    const auto counts = foldScenarios(sample, job, Counts{}, [above, below](Counts& seen, float value) {
        seen.within += static_cast<int>(value > above) & static_cast<int>(value < below);
        seen.observed += static_cast<int>(!std::isnan(value));
    });
    std::vector<Tally> tallies(counts.size());
    std::ranges::transform(counts, tallies.begin(), [](Counts seen) {
        return Tally{static_cast<double>(seen.within), static_cast<double>(seen.observed)};
    });
    return tallies;
}

double observedScenarios(const std::vector<Tally>& tallies) {
    return static_cast<double>(
        std::ranges::count_if(tallies, [](const Tally& tally) { return tally.count > 0; }));
}

} // namespace

Estimate estimatePercentile(const Distribution& distribution, double p) {
    if (distribution.count() == 0)
        return {};
    const double value = distribution.percentile(p);
    const auto tallies = countWithin(distribution.sample(), -std::numeric_limits<float>::infinity(),
                                     static_cast<float>(value), distribution.job());
    const Estimate below = ratioOf(tallies);
    // Ties can leave nothing below the estimate. The binomial error is exact for single observations, and
    // the most that pooled ones can have.
    const double error = distribution.sample().rows == 1 || below.value == 0
                             ? std::sqrt(p * (1 - p) / observedScenarios(tallies))
                             : standardError(below.influence);
    const double reach = kZ95 * error;
    const std::vector<double> ends = distribution.percentiles({p - reach, p + reach});

    Estimate estimate{value,
                      Interval{p - reach > 0 ? ends[0] : -kInfinity, p + reach < 1 ? ends[1] : kInfinity}};
    if (const double perShare = (estimate.interval->high - estimate.interval->low) / (2 * reach);
        std::isfinite(perShare))
        for (const double part : below.influence)
            estimate.influence.push_back(-part * perShare);
    return estimate;
}

Estimate estimateShare(const Sample& sample, Band band, const Job& job) {
    const auto tallies =
        countWithin(sample, static_cast<float>(band.above), static_cast<float>(band.below), job);
    Estimate estimate = ratioOf(tallies);
    if (std::isnan(estimate.value))
        return estimate;
    const double share = estimate.value;
    const double error = standardError(estimate.influence);
    const double n = sample.rows > 1 && error > 0 && std::isfinite(error)
                         ? share * (1 - share) / (error * error)
                         : observedScenarios(tallies);
    const double z2 = kZ95 * kZ95;
    const double centre = (share + z2 / (2 * n)) / (1 + z2 / n);
    const double reach = kZ95 * std::sqrt(share * (1 - share) / n + z2 / (4 * n * n)) / (1 + z2 / n);
    estimate.interval = Interval{share > 0 ? centre - reach : 0, share < 1 ? centre + reach : 1};
    return estimate;
}

} // namespace plumb
