#include "core/stats/distribution.h"

#include "core/stats/selection.h"
#include "core/text/algorithms.h"
#include "core/text/number.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <mutex>

namespace plumb {
namespace {

constexpr size_t kMaxSortedCount = 100'000;
constexpr size_t kBins = size_t{1} << 16U;

/// Returns the leading 16 bits of a bin's floats. Bins ascend in value, so negative floats count down.
size_t bitsOfBin(size_t bin) {
    return bin < kBins / 2 ? kBins - 1 - bin : bin - kBins / 2;
}

bool holdsNumbers(size_t bits) {
    return (bits & 0x7FFFU) <= 0x7F80U;
}

double rankOf(double p, size_t count) {
    return std::clamp(p, 0.0, 1.0) * static_cast<double>(count - 1);
}

/// Returns the two zero-based ranks, possibly equal, between which percentile `p` of `count` values lies.
std::array<size_t, 2> ranksOf(double p, size_t count) {
    const double rank = rankOf(p, count);
    return {static_cast<size_t>(rank), static_cast<size_t>(std::ceil(rank))};
}

} // namespace

double percentileOf(double p, size_t count, const std::function<float(size_t rank)>& atRank) {
    if (count == 0)
        return kUndefined;
    const double rank = rankOf(p, count);
    const auto below = static_cast<size_t>(rank);
    const double low = widen(atRank(below));
    const double beyond = rank - static_cast<double>(below);
    return beyond > 0 ? low + beyond * (widen(atRank(below + 1)) - low) : low;
}

std::vector<double> percentilesOf(std::span<const float> values, std::span<const double> levels) {
    std::vector<size_t> ranks;
    for (const double p : levels)
        std::ranges::copy(ranksOf(p, values.size()), std::back_inserter(ranks));
    std::ranges::sort(ranks);
    const std::vector<float> found = valuesAtRanks(values, ranks);
    const auto atRank = [&](size_t rank) {
        return found[static_cast<size_t>(std::ranges::lower_bound(ranks, rank) - ranks.begin())];
    };
    return transformed(levels, [&](double p) { return percentileOf(p, values.size(), atRank); });
}

Distribution::Distribution(Sample sample, Job job) : m_sample(std::move(sample)), m_job(std::move(job)) {
    if (static_cast<size_t>(m_sample.rows) * static_cast<size_t>(m_sample.scenarios) <= kMaxSortedCount) {
        m_sorted = gather(m_sample);
        std::erase_if(m_sorted, [](float value) { return std::isnan(value); });
        sortAscending(m_sorted);
        m_count = m_sorted.size();
        return;
    }

    std::vector<std::uint32_t> total(kBins);
    std::mutex merging;
    forEachTile(m_sample, m_job, [&](Tile& tile) {
        std::vector<std::uint32_t> counts(kBins);
        for (int row = 0; row < m_sample.rows; ++row)
            for (const float value : tile.row(row))
                ++counts[leadingBits(value)];
        const std::scoped_lock lock(merging);
        std::ranges::transform(total, counts, total.begin(), std::plus<>());
    });
    m_countBefore.resize(kBins + 1);
    for (size_t bin = 0; bin < kBins; ++bin)
        m_countBefore[bin + 1] =
            m_countBefore[bin] + (holdsNumbers(bitsOfBin(bin)) ? total[bitsOfBin(bin)] : 0);
    m_count = m_countBefore.back();
}

std::vector<float> Distribution::gatherSorted(const std::vector<std::int16_t>& wantedBits) const {
    std::vector<float> gathered;
    std::mutex merging;
    forEachTile(m_sample, m_job, [&](Tile& tile) {
        std::vector<float> kept;
        for (int row = 0; row < m_sample.rows; ++row)
            keepByLeadingBits(tile.row(row), wantedBits, kept);
        const std::scoped_lock lock(merging);
        gathered.insert(gathered.end(), kept.begin(), kept.end());
    });
    sortAscending(gathered);
    return gathered;
}

std::vector<double> Distribution::percentiles(const std::vector<double>& levels) const {
    std::function<float(size_t)> atRank = [&](size_t rank) { return m_sorted[rank]; };
    std::vector<size_t> bins;
    std::vector<float> gathered;
    const auto binOf = [&](size_t rank) {
        return static_cast<size_t>(std::ranges::upper_bound(m_countBefore, rank) - m_countBefore.begin()) - 1;
    };
    if (m_count > m_sorted.size()) {
        std::vector<std::int16_t> wanted;
        for (const double p : levels)
            for (const size_t rank : ranksOf(p, m_count))
                if (const size_t bin = binOf(rank); !contains(bins, bin)) {
                    wanted.push_back(static_cast<std::int16_t>(bitsOfBin(bin)));
                    bins.push_back(bin);
                }
        gathered = gatherSorted(wanted);
        atRank = [&](size_t rank) {
            const size_t rankBin = binOf(rank);
            size_t position = rank - m_countBefore[rankBin];
            for (const size_t bin : bins)
                position += bin < rankBin ? m_countBefore[bin + 1] - m_countBefore[bin] : 0;
            return gathered[position];
        };
    }
    return transformed(levels, [&](double p) { return percentileOf(p, m_count, atRank); });
}

} // namespace plumb
