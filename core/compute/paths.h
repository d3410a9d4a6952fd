#pragma once

#include "core/compute/job.h"

#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace plumb {

/// Floats in the widest vector. Rows are padded to it, and sums run in this many interleaved parts on
/// every CPU, so that their rounding does not depend on the vector width.
inline constexpr size_t kLanes = 16;

/// Scenarios that one task carries through time. Their state stays in the first-level cache.
inline constexpr size_t kBlock = 256;

constexpr size_t paddedToLanes(size_t count) {
    return (count + kLanes - 1) / kLanes * kLanes;
}

/// One series of every scenario, from month 0 to the horizon, stored month by month.
class Paths {
public:
    /// The values start uninitialised.
    Paths(int scenarios, int months);
    /// Of only these months, which rise. Asking for another is a fault, and throws.
    Paths(int scenarios, int months, std::span<const int> kept);
    Paths(Paths&&) = default;
    Paths& operator=(Paths&&) = default;
    Paths(const Paths&) = delete;
    Paths& operator=(const Paths&) = delete;
    ~Paths() = default;

    int scenarios() const { return m_scenarios; }
    int months() const { return m_months; }
    /// The length of a row with its padding, which kernels fill like any other scenario.
    size_t stride() const { return paddedToLanes(static_cast<size_t>(m_scenarios)); }
    size_t bytes() const { return bytesFor(m_scenarios, m_rows - 1); }
    static size_t bytesFor(int scenarios, int months);

    float* row(int month) { return m_values.get() + rowOf(month) * stride(); }
    const float* row(int month) const { return m_values.get() + rowOf(month) * stride(); }
    std::span<const float> at(int month) const { return {row(month), static_cast<size_t>(m_scenarios)}; }
    void fill(int month, double value);
    /// Those at these places, in this order.
    Paths ofScenarios(std::span<const int> places) const;

private:
    size_t rowOf(int month) const {
        return m_rowOfMonth.empty() ? static_cast<size_t>(month) : keptRowOf(month);
    }
    size_t keptRowOf(int month) const;

    int m_scenarios;
    int m_months;
    int m_rows;
    /// Empty if every month is kept, and negative for one that is not.
    std::vector<int> m_rowOfMonth;
    std::shared_ptr<float> m_values;
};

using PathsPtr = std::shared_ptr<const Paths>;

inline PathsPtr share(Paths paths) {
    return std::make_shared<const Paths>(std::move(paths));
}

/// Up to kBlock neighbouring scenarios; the count is a multiple of kLanes.
struct Block {
    size_t first;
    size_t count;
};

void forEachBlock(int scenarios, const Job& job, const std::function<void(Block)>& task);

} // namespace plumb
