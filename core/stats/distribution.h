// Exact percentiles, defined as by Excel's PERCENTILE.INC, with levels from 0 to 1.
#pragma once

#include "core/stats/sample.h"

#include <cstdint>

namespace plumb {

/// Returns percentile `p` of `count` values, or NaN for none. atRank(0) must give the smallest, and so on.
double percentileOf(double p, size_t count, const std::function<float(size_t rank)>& atRank);

/// Returns the percentile at each level. The values need not be sorted, and none may be NaN.
std::vector<double> percentilesOf(std::span<const float> values, std::span<const double> levels);

/// The percentiles of a sample, ignoring NaN. A large sample is never sorted: its values are counted by their
/// leading bits, and only those that share the bits of a requested rank are gathered.
class Distribution {
public:
    Distribution(Sample sample, Job job);

    const Sample& sample() const { return m_sample; }
    const Job& job() const { return m_job; }
    size_t count() const { return m_count; }

    std::vector<double> percentiles(const std::vector<double>& levels) const;
    double percentile(double p) const { return percentiles({p}).front(); }

private:
    /// Returns the sample's values whose leading 16 bits are among `wantedBits`, in ascending order.
    std::vector<float> gatherSorted(const std::vector<std::int16_t>& wantedBits) const;

    Sample m_sample;
    Job m_job;
    size_t m_count = 0;
    /// All the values of a small sample. The vector is empty for a large one.
    std::vector<float> m_sorted;
    /// For a large sample, the number of values in the bins before each bin.
    std::vector<size_t> m_countBefore;
};

} // namespace plumb
