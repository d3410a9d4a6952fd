#include "core/stats/correlation.h"

#include "core/compute/parallel.h"
#include "core/text/number.h"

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

struct alignas(64) Changes {
    std::array<float, kBlock> values;
};

struct alignas(64) LaneSums {
    std::array<double, kLanes> values;
};

// A block's sixteen products to a lane are summed as floats; everything longer, as doubles.
HWY_INLINE void addProducts(const Changes& a, const Changes& b, size_t count, LaneSums& sums) {
    alignas(64) std::array<float, kLanes> lanes{};
    for (size_t lane = 0; lane < kLanes; lane += kWidth) {
        Floats sum = all(0);
        for (size_t i = lane; i < count; i += kLanes)
            sum = sum + load(&a.values[i]) * load(&b.values[i]);
        store(sum, &lanes[lane]);
    }
    for (size_t lane = 0; lane < kLanes; ++lane)
        sums.values[lane] += lanes[lane];
}

} // namespace

/// One month's sums of products, as a lower triangle by rows. Row 0 is the constant 1.
std::vector<double> productSumsKernel(const std::vector<PathsPtr>& series, int month) {
    const size_t size = series.size() + 1;
    const auto scenarios = static_cast<size_t>(series.front()->scenarios());
    std::vector<Changes> changes(size);
    std::vector<LaneSums> sums(size * (size + 1) / 2);
    changes[0].values.fill(1);
    for (size_t first = 0; first < scenarios; first += kBlock) {
        const size_t count = std::min(kBlock, scenarios - first);
        for (size_t s = 1; s < size; ++s) {
            const float* const before = series[s - 1]->row(month - 1) + first;
            const float* const after = series[s - 1]->row(month) + first;
            for (size_t i = 0; i < count; i += kWidth)
                store(load(after + i) - load(before + i), &changes[s].values[i]);
        }
        for (Changes& row : changes)
            std::fill(row.values.begin() + count, row.values.begin() + paddedToLanes(count), 0.0F);
        LaneSums* sum = sums.data();
        for (size_t a = 0; a < size; ++a)
            for (size_t b = 0; b <= a; ++b)
                addProducts(changes[a], changes[b], count, *sum++);
    }
    std::vector<double> totals(sums.size());
    for (size_t pair = 0; pair < sums.size(); ++pair)
        totals[pair] = std::accumulate(sums[pair].values.begin(), sums[pair].values.end(), 0.0);
    return totals;
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(productSumsKernel);

Correlations correlate(const ScenarioSet& set, const std::vector<std::string>& series, MonthRange months,
                       const Job& job) {
    const std::vector<PathsPtr> paths = set.fetch(series, job);
    std::vector<std::vector<double>> byMonth(static_cast<size_t>(months.count()));
    parallelFor(months.count(), job, [&](int index) {
        byMonth[static_cast<size_t>(index)] =
            HWY_DYNAMIC_DISPATCH(productSumsKernel)(paths, months.first + index);
    });
    std::vector<double> sums(byMonth.front().size());
    for (const std::vector<double>& month : byMonth)
        std::ranges::transform(sums, month, sums.begin(), std::plus<>());

    const auto sum = [&](size_t a, size_t b) { return sums[a * (a + 1) / 2 + b]; };
    const auto scatter = [&](size_t a, size_t b) { return sum(a, b) - sum(a, 0) * sum(b, 0) / sum(0, 0); };
    // What is left of a constant change is rounding.
    const auto varies = [&](size_t a) { return scatter(a, a) > 1e-5 * sum(a, a); };
    Correlations result{series, Matrix(series.size(), std::vector<double>(series.size(), kUndefined))};
    for (size_t a = 1; a <= series.size(); ++a)
        for (size_t b = 1; b <= a; ++b)
            if (varies(a) && varies(b))
                result.matrix[a - 1][b - 1] = result.matrix[b - 1][a - 1] =
                    a == b ? 1
                           : std::clamp(scatter(a, b) / std::sqrt(scatter(a, a) * scatter(b, b)), -1.0, 1.0);
    return result;
}

} // namespace plumb
#endif
