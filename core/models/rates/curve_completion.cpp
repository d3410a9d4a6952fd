#include "core/models/rates/curve_completion.h"

#include "core/compute/parallel.h"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/models/rates/curve_completion.cpp"
#include <hwy/foreach_target.h>

#include "core/compute/vector_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

void nelsonSiegelRow(const CurveAnchors& anchors, int month, TenorWeights weights, double gap, float* out) {
    const float* const shortRate = anchors.shortRate.row(month);
    const float* const longRate = anchors.longRate.row(month);
    const Floats onShort = broadcast(weights.onShort), onLong = broadcast(weights.onLong),
                 floor = broadcast(anchors.floor);
    for (size_t i = 0, end = anchors.longRate.stride(); i < end; i += kWidth) {
        const Floats floored = hn::Max(load(shortRate + i), floor);
        store(hn::Max(onShort * floored + onLong * load(longRate + i) + broadcast(gap), floor), out + i);
    }
}

void bestFitRow(const CurveAnchors& anchors, int month, const float* bestFit, const float* onShort,
                const float* onLong, float* out) {
    const float* const shortRate = anchors.shortRate.row(month);
    const float* const longRate = anchors.longRate.row(month);
    const Floats floor = broadcast(anchors.floor);
    for (size_t i = 0, end = anchors.longRate.stride(); i < end; i += kWidth) {
        const auto curve = hn::ConvertTo(hn::RebindToSigned<FloatTag>(), load(bestFit + i));
        const Floats yield = hn::GatherIndex(FloatTag(), onShort, curve) * load(shortRate + i) +
                             hn::GatherIndex(FloatTag(), onLong, curve) * load(longRate + i);
        store(hn::Max(yield, floor), out + i);
    }
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(nelsonSiegelRow);
HWY_EXPORT(bestFitRow);

namespace {

Paths fillByMonth(size_t tenor, const CurveAnchors& anchors, const Job& job,
                  const std::function<void(int month, float* row)>& fill) {
    Paths yields(anchors.longRate.scenarios(), anchors.longRate.months());
    yields.fill(0, anchors.start[tenor]);
    parallelFor(yields.months(), job, [&](int index) { fill(index + 1, yields.row(index + 1)); });
    return yields;
}

} // namespace

TenorWeights nelsonSiegelWeights(size_t tenor) {
    const auto loading = [](size_t of) {
        const double decay = 0.4 * kTenorYears.at(of);
        return -std::expm1(-decay) / decay;
    };
    const double onShort = (loading(tenor) - loading(kLong)) / (loading(kShort) - loading(kLong));
    return {onShort, 1 - onShort};
}

TenorWeights bestFitWeights(size_t tenor, const Curve& historical) {
    const double nearness = std::clamp((20 - kTenorYears.at(tenor)) / 19, 0.0, 1.0);
    return {nearness * historical[tenor] / historical[kShort],
            (1 - nearness) * historical[tenor] / historical[kLong]};
}

Paths nelsonSiegelTenor(size_t tenor, const CurveAnchors& anchors, const Job& job) {
    const TenorWeights weights = nelsonSiegelWeights(tenor);
    const Curve& start = anchors.start;
    const double gap = start[tenor] - weights.onShort * start[kShort] - weights.onLong * start[kLong];
    return fillByMonth(tenor, anchors, job, [&](int month, float* row) {
        HWY_DYNAMIC_DISPATCH(nelsonSiegelRow)
        (anchors, month, weights, gap * std::max(0, 12 - month) / 12, row);
    });
}

Paths bestFitTenor(size_t tenor, const CurveAnchors& anchors, const Paths& bestFit,
                   std::span<const Curve> history, const Job& job) {
    std::vector<float> onShort;
    std::vector<float> onLong;
    for (const Curve& curve : history) {
        const TenorWeights weights = bestFitWeights(tenor, curve);
        onShort.push_back(static_cast<float>(weights.onShort));
        onLong.push_back(static_cast<float>(weights.onLong));
    }
    return fillByMonth(tenor, anchors, job, [&](int month, float* row) {
        HWY_DYNAMIC_DISPATCH(bestFitRow)
        (anchors, month, bestFit.row(month), onShort.data(), onLong.data(), row);
    });
}

} // namespace plumb
#endif
