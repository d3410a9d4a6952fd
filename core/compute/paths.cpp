#include "core/compute/paths.h"

#include "core/compute/parallel.h"
#include "core/compute/system.h"

#include <algorithm>

namespace plumb {

Paths::Paths(int scenarios, int months)
    : m_scenarios(scenarios), m_months(months), m_values(allocateFloats(bytes() / sizeof(float))) {}

size_t Paths::bytesFor(int scenarios, int months) {
    return paddedToLanes(static_cast<size_t>(scenarios)) * (static_cast<size_t>(months) + 1) * sizeof(float);
}

void Paths::fill(int month, double value) {
    std::fill_n(row(month), stride(), static_cast<float>(value));
}

Paths Paths::ofScenarios(std::span<const int> places) const {
    Paths some(static_cast<int>(places.size()), m_months);
    for (int month = 0; month <= m_months; ++month) {
        const float* const all = row(month);
        some.fill(month, all[0]);
        std::ranges::transform(places, some.row(month), [all](int place) { return all[place]; });
    }
    return some;
}

void forEachBlock(int scenarios, const Job& job, const std::function<void(Block)>& task) {
    const size_t padded = paddedToLanes(static_cast<size_t>(scenarios));
    parallelFor(static_cast<int>((padded + kBlock - 1) / kBlock), job, [&](int index) {
        const size_t first = static_cast<size_t>(index) * kBlock;
        task({first, std::min(kBlock, padded - first)});
    });
}

} // namespace plumb
