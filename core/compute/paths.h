// Storage for one series in every scenario and month, laid out for SIMD kernels.
#pragma once

#include "core/compute/job.h"

#include <memory>
#include <span>
#include <vector>

namespace plumb {

/// The number of floats in the widest SIMD vector. Rows are padded to a multiple of it, and sums run in this
/// many interleaved parts on every CPU, so that their rounding does not depend on the vector width.
inline constexpr size_t kLanes = 16;

/// The number of scenarios that one task steps through time, chosen so that their state fits the L1 cache.
inline constexpr size_t kBlockSize = 256;

constexpr size_t paddedToLanes(size_t count) {
    return (count + kLanes - 1) / kLanes * kLanes;
}

/// One series, with a row for each month from 0 to months() and a column for each scenario. It is move-only.
class Paths {
public:
    /// Allocates every month and leaves the values uninitialized.
    Paths(int scenarios, int months);
    /// Allocates only the `kept` months, which must ascend. Access to another month throws std::logic_error.
    Paths(int scenarios, int months, std::span<const int> kept);
    Paths(Paths&&) = default;
    Paths& operator=(Paths&&) = default;

    int scenarios() const { return m_scenarios; }
    int months() const { return m_months; }
    /// Returns the length of a row including its padding, which kernels fill like any other scenario.
    size_t stride() const { return paddedToLanes(static_cast<size_t>(m_scenarios)); }
    size_t bytes() const { return bytesFor(m_scenarios, m_rows - 1); }
    static size_t bytesFor(int scenarios, int months);

    float* row(int month) { return m_values.get() + rowOf(month) * stride(); }
    const float* row(int month) const { return m_values.get() + rowOf(month) * stride(); }
    /// Returns every scenario's value at a month, without the padding.
    std::span<const float> at(int month) const { return {row(month), static_cast<size_t>(m_scenarios)}; }
    void fill(int month, double value);
    /// Returns a copy of the scenarios at these zero-based indices, in that order. Every month must be kept.
    Paths selectScenarios(std::span<const int> indices) const;
    /// Returns a copy of `count` scenarios from index `first`, through month `months`.
    Paths slice(int first, int count, int months) const;

private:
    size_t rowOf(int month) const {
        return m_rowOfMonth.empty() ? static_cast<size_t>(month) : keptRowOf(month);
    }
    /// Returns a month's row when only some months are kept. Throws std::logic_error for any other month.
    size_t keptRowOf(int month) const;

    int m_scenarios;
    int m_months;
    int m_rows;
    /// The row of each month, or -1 for a month that is not kept. The vector is empty if all are kept.
    std::vector<int> m_rowOfMonth;
    std::shared_ptr<float> m_values;
};

using PathsPtr = std::shared_ptr<const Paths>;

inline PathsPtr share(Paths paths) {
    return std::make_shared<const Paths>(std::move(paths));
}

/// Up to kBlockSize consecutive scenarios. `count` includes padding and is a multiple of kLanes.
struct Block {
    size_t first;
    size_t count;
};

/// Splits the scenarios into blocks and runs `task` on each through parallelFor, which may throw Canceled.
void forEachBlock(int scenarios, const Job& job, const std::function<void(Block)>& task);

} // namespace plumb
