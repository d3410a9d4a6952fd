#include "core/stats/moments.h"

#include "core/text/number.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/stats/moments.cpp"
#include <hwy/foreach_target.h>

#include "core/compute/vector_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

PowerSums powerSumsKernel(std::span<const float> values, double center) {
    constexpr size_t parts = kLanes / 2; // Doubles in the widest vector.
    const hn::CappedTag<double, parts> tag;
    const hn::Rebind<float, decltype(tag)> narrow;
    const size_t whole = values.size() / parts * parts;

    std::array<std::array<double, parts>, 4> partSums{};
    for (size_t part = 0; part < parts; part += hn::Lanes(tag)) {
        auto first = hn::Zero(tag), second = first, third = first, fourth = first;
        for (size_t i = part; i < whole; i += parts) {
            const auto x = hn::PromoteTo(tag, hn::LoadU(narrow, &values[i])) - hn::Set(tag, center);
            const auto square = x * x;
            first = first + x;
            second = second + square;
            third = third + square * x;
            fourth = fourth + square * square;
        }
        hn::StoreU(first, tag, &partSums[0][part]);
        hn::StoreU(second, tag, &partSums[1][part]);
        hn::StoreU(third, tag, &partSums[2][part]);
        hn::StoreU(fourth, tag, &partSums[3][part]);
    }

    PowerSums sums{static_cast<double>(values.size())};
    for (size_t k = 1; k < sums.size(); ++k)
        for (const double sum : partSums[k - 1])
            sums[k] += sum;
    for (const float value : values.subspan(whole)) {
        double power = 1;
        for (size_t k = 1; k < sums.size(); ++k) {
            power *= value - center;
            sums[k] += power;
        }
    }
    return sums;
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(powerSumsKernel);

PowerSums powerSums(std::span<const float> values, double center) {
    return HWY_DYNAMIC_DISPATCH(powerSumsKernel)(values, center);
}

Moments momentsOf(const PowerSums& sums, double center) {
    const double n = sums[0];
    const double d = sums[1] / n;
    const double second = std::max(0.0, sums[2] - n * d * d);
    const double third = sums[3] - 3 * d * sums[2] + 2 * n * d * d * d;
    const double fourth = sums[4] - 4 * d * sums[3] + 6 * d * d * sums[2] - 3 * n * d * d * d * d;
    const double variance = second / (n - 1);

    Moments moments{center + d, n > 1 ? std::sqrt(variance) : kUndefined, kUndefined, kUndefined};
    if (n > 2 && variance > 0)
        moments.skew = n / ((n - 1) * (n - 2)) * third / (variance * moments.stdev);
    if (n > 3 && variance > 0)
        moments.kurtosis = n * (n + 1) / ((n - 1) * (n - 2) * (n - 3)) * fourth / (variance * variance) -
                           3 * (n - 1) * (n - 1) / ((n - 2) * (n - 3));
    return moments;
}

} // namespace plumb
#endif
