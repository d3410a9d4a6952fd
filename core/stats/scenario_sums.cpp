#include "core/stats/scenario_sums.h"

#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/stats/scenario_sums.cpp"
#include <hwy/foreach_target.h>

#include "core/compute/vector_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

/// Adds to six rows of length `stride`: n, x, xx, y, yy and xy or, if `y` is null, n, x, xx, xxx and xxxx.
void addToSums(const float* x, const float* y, size_t stride, double* sums) {
    const hn::CappedTag<double, kLanes / 2> tag;
    const hn::Rebind<float, decltype(tag)> narrow;
    for (size_t i = 0; i < stride; i += hn::Lanes(tag)) {
        const auto add = [&](size_t which, auto term) HWY_ATTR {
            double* const sum = sums + which * stride + i;
            hn::StoreU(hn::LoadU(tag, sum) + term, tag, sum);
        };
        auto first = hn::PromoteTo(tag, hn::LoadU(narrow, x + i));
        auto second = y != nullptr ? hn::PromoteTo(tag, hn::LoadU(narrow, y + i)) : first;
        const auto missing = hn::IsNaN(first + second);
        first = hn::IfThenZeroElse(missing, first);
        second = hn::IfThenZeroElse(missing, second);
        const auto square = first * first;
        add(0, hn::IfThenZeroElse(missing, hn::Set(tag, 1.0)));
        add(1, first);
        add(2, square);
        add(3, y != nullptr ? second : square * first);
        add(4, y != nullptr ? second * second : square * square);
        if (y != nullptr)
            add(5, first * second);
    }
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(addToSums);

namespace {

std::vector<Sums> sumsOf(const Sample& x, const Sample* y, const Job& job) {
    std::vector<Sums> result(static_cast<size_t>(x.scenarios));
    forEachTile(x, job, [&](Tile& tile) {
        Tile other(y != nullptr ? *y : x, tile.index());
        const size_t stride = paddedToLanes(tile.width());
        std::vector<double> sums(6 * stride);
        for (int row = 0; row < x.rows; ++row)
            HWY_DYNAMIC_DISPATCH(addToSums)
        (tile.row(row).data(), y != nullptr ? other.row(row).data() : nullptr, stride, sums.data());
        for (size_t i = 0; i < tile.width(); ++i) {
            const auto at = [&](size_t row) { return sums[row * stride + i]; };
            result[tile.first() + i] = y != nullptr ? Sums{at(0), at(1), at(2), 0, 0, at(3), at(4), at(5)}
                                                    : Sums{at(0), at(1), at(2), at(3), at(4)};
        }
    });
    return result;
}

} // namespace

Sums totalOf(const std::vector<Sums>& sums) {
    return std::accumulate(sums.begin(), sums.end(), Sums());
}

std::vector<Sums> scenarioSums(const Sample& sample, const Job& job) {
    return sumsOf(sample, nullptr, job);
}

std::vector<Sums> scenarioSums(const Sample& x, const Sample& y, const Job& job) {
    return sumsOf(x, &y, job);
}

} // namespace plumb
#endif
