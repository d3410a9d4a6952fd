#pragma once

#include "core/stats/sample.h"

#include <array>
#include <cstdint>

namespace plumb {

/// The two ranks, from 0, between which a percentile of `count` values lies. They may be the same.
std::array<size_t, 2> ranksOf(double p, size_t count);

/// Excel's PERCENTILE.INC of `count` values, given the one at each rank from 0. Undefined for none.
double percentileOf(double p, size_t count, const std::function<float(size_t rank)>& atRank);

/// Of values in memory, none of them NaN.
std::vector<double> percentilesOf(std::span<const float> values, std::span<const double> levels);

/// Exact percentiles of a sample. A large one is never sorted: its values are counted by their leading
/// bits, and only those that share them with a wanted rank are gathered.
class Distribution {
public:
    Distribution(Sample sample, Job job);

    const Sample& sample() const { return m_sample; }
    const Job& job() const { return m_job; }
    size_t count() const { return m_count; }

    std::vector<double> percentiles(const std::vector<double>& levels) const;
    double percentile(double p) const { return percentiles({p}).front(); }

private:
    std::vector<float> gatherSorted(const std::vector<std::int16_t>& wantedBits) const;

    Sample m_sample;
    Job m_job;
    size_t m_count = 0;
    /// A small sample, whole.
    std::vector<float> m_sorted;
    /// For a large one, how many values lie in the bins before each.
    std::vector<size_t> m_before;
};

} // namespace plumb
