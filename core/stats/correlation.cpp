#include "core/stats/correlation.h"

#include "core/compute/parallel.h"
#include "core/compute/per_thread.h"
#include "core/models/series.h"

#include <hwy/cache_control.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/stats/correlation.cpp"
#include <hwy/foreach_target.h>

#include "core/compute/vector_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

namespace {

/// Products are computed for blocks of kGroup × kGroup series, to save loads.
constexpr size_t kGroup = 3;

struct alignas(64) Changes {
    // The extra lanes keep the rows from all falling on the same lines of the cache.
    std::array<float, kSliceSize + kLanes> values;
};

// A slice's products are summed as floats, 64 to a lane. Longer sums use doubles.
HWY_INLINE void addProducts(const std::vector<Changes>& rows, size_t a, size_t b, size_t count, size_t size,
                            double* sums) {
    alignas(64) std::array<std::array<float, kLanes>, kGroup * kGroup> lanes;
    for (size_t lane = 0; lane < kLanes; lane += kWidth) {
        Floats products[kGroup * kGroup];
        for (Floats& product : products)
            product = broadcast(0);
        for (size_t i = lane; i < count; i += kLanes) {
            HWY_UNROLL(9)
            for (size_t pair = 0; pair < kGroup * kGroup; ++pair)
                products[pair] = products[pair] + load(&rows[a + pair / kGroup].values[i]) *
                                                      load(&rows[b + pair % kGroup].values[i]);
        }
        for (size_t pair = 0; pair < kGroup * kGroup; ++pair)
            store(products[pair], &lanes[pair][lane]);
    }
    for (size_t pair = 0; pair < kGroup * kGroup; ++pair)
        if (const size_t row = a + pair / kGroup, column = b + pair % kGroup; row < size && column <= row)
            sums[row * (row + 1) / 2 + column] +=
                std::accumulate(lanes[pair].begin(), lanes[pair].end(), 0.0);
}

} // namespace

/// Adds one step's products to a lower triangle by rows. Row 0 is the constant 1.
void addProductSums(const std::vector<PathsPtr>& series, const std::vector<bool>& wealth, int from, int to,
                    double* sums) {
    const size_t size = series.size() + 1;
    const auto scenarios = static_cast<size_t>(series.front()->scenarios());
    static PerThread<std::vector<Changes>> kept;
    std::vector<Changes>& changes = kept.local();
    changes.resize(size + kGroup);
    changes[0].values.fill(1);
    for (size_t first = 0; first < scenarios; first += kSliceSize) {
        const size_t count = std::min<size_t>(kSliceSize, scenarios - first);
        for (size_t s = 1; s < size; ++s) {
            const float* const before = series[s - 1]->row(from) + first;
            const float* const after = series[s - 1]->row(to) + first;
            const float* const next = series[std::min(s, series.size() - 1)]->row(to) + first;
            const bool logs = wealth[s - 1];
            for (size_t i = 0; i < count; i += kWidth) {
                hwy::Prefetch(next + i);
                store(logs ? log(load(after + i) / load(before + i)) : load(after + i) - load(before + i),
                      &changes[s].values[i]);
            }
        }
        for (Changes& row : changes)
            std::fill(row.values.begin() + count, row.values.begin() + paddedToLanes(count), 0.0F);
        for (size_t a = 0; a < size; a += kGroup)
            for (size_t b = 0; b <= a; b += kGroup)
                addProducts(changes, a, b, count, size, sums);
    }
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(addProductSums);

namespace {

std::vector<double> zeroSums(size_t series) {
    return std::vector<double>((series + 1) * (series + 2) / 2);
}

} // namespace

CorrelationSums::CorrelationSums(std::vector<std::string> series, MonthRange months, int step)
    : m_series(std::move(series)), m_step(step), m_months(monthsIn(months, step)),
      m_sums(m_months.size(), zeroSums(m_series.size())) {
    for (const std::string& id : m_series)
        m_wealth.push_back(seriesInfo(id).wealth);
}

void CorrelationSums::add(const std::vector<PathsPtr>& paths, const Job& job) {
    parallelFor(static_cast<int>(m_months.size()), job, [&](int index) {
        const auto i = static_cast<size_t>(index);
        HWY_DYNAMIC_DISPATCH(addProductSums)
        (paths, m_wealth, m_months[i] - m_step, m_months[i], m_sums[i].data());
    });
}

Correlations CorrelationSums::correlations() const {
    std::vector<double> sums = zeroSums(m_series.size());
    for (const std::vector<double>& month : m_sums)
        std::ranges::transform(sums, month, sums.begin(), std::plus<>());

    const auto sum = [&](size_t a, size_t b) { return sums[a * (a + 1) / 2 + b]; };
    const auto scatter = [&](size_t a, size_t b) { return sum(a, b) - sum(a, 0) * sum(b, 0) / sum(0, 0); };
    // A constant change leaves only rounding error.
    const auto varies = [&](size_t a) { return scatter(a, a) > 1e-5 * sum(a, a); };
    Correlations result{m_series, Matrix(m_series.size(), std::vector<double>(m_series.size(), kUndefined))};
    for (size_t a = 1; a <= m_series.size(); ++a)
        for (size_t b = 1; b <= a; ++b)
            if (varies(a) && varies(b)) {
                const double correlation =
                    a == b ? 1
                           : std::clamp(scatter(a, b) / std::sqrt(scatter(a, a) * scatter(b, b)), -1.0, 1.0);
                result.matrix[a - 1][b - 1] = correlation;
                result.matrix[b - 1][a - 1] = correlation;
            }
    return result;
}

Correlations correlate(const ScenarioSet& set, const std::vector<std::string>& series, MonthRange months,
                       const Job& job) {
    CorrelationSums sums(series, months, set.step);
    set.forEachSlice(series, job, [&](const std::vector<PathsPtr>& paths, int) { sums.add(paths, job); });
    return sums.correlations();
}

} // namespace plumb
#endif
