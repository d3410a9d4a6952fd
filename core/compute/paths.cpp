#include "core/compute/paths.h"

#include "core/compute/float_pool.h"
#include "core/compute/parallel.h"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace plumb {

Paths::Paths(int scenarios, int months)
    : m_scenarios(scenarios), m_months(months), m_rows(months + 1),
      m_values(allocatePooledFloats(bytes() / sizeof(float))) {}

Paths::Paths(int scenarios, int months, std::span<const int> kept)
    : m_scenarios(scenarios), m_months(months), m_rows(static_cast<int>(kept.size())),
      m_rowOfMonth(static_cast<size_t>(months) + 1, -1),
      m_values(allocatePooledFloats(kept.size() * stride())) {
    for (size_t row = 0; row < kept.size(); ++row)
        m_rowOfMonth.at(static_cast<size_t>(kept[row])) = static_cast<int>(row);
}

size_t Paths::keptRowOf(int month) const {
    const int row = m_rowOfMonth.at(static_cast<size_t>(month));
    if (row < 0)
        throw std::logic_error("month " + std::to_string(month) + " of a series was read, and not asked for");
    return static_cast<size_t>(row);
}

size_t Paths::bytesFor(int scenarios, int months) {
    return paddedToLanes(static_cast<size_t>(scenarios)) * (static_cast<size_t>(months) + 1) * sizeof(float);
}

void Paths::fill(int month, double value) {
    std::fill_n(row(month), stride(), static_cast<float>(value));
}

Paths Paths::selectScenarios(std::span<const int> indices) const {
    Paths selected(static_cast<int>(indices.size()), m_months);
    for (int month = 0; month <= m_months; ++month) {
        const float* const all = row(month);
        selected.fill(month, all[0]);
        std::ranges::transform(indices, selected.row(month), [all](int index) { return all[index]; });
    }
    return selected;
}

Paths Paths::slice(int first, int count, int months) const {
    Paths part(count, months);
    for (int month = 0; month <= months; ++month) {
        const float* const values = row(month) + first;
        std::fill(std::copy_n(values, count, part.row(month)), part.row(month) + part.stride(), values[0]);
    }
    return part;
}

void forEachBlock(int scenarios, const Job& job, const std::function<void(Block)>& task) {
    const size_t padded = paddedToLanes(static_cast<size_t>(scenarios));
    parallelFor(static_cast<int>((padded + kBlockSize - 1) / kBlockSize), job, [&](int index) {
        const size_t first = static_cast<size_t>(index) * kBlockSize;
        task({first, std::min(kBlockSize, padded - first)});
    });
}

} // namespace plumb
