// What every kernel starts from. Highway includes this once per CPU target, hence the toggling guard.
#if defined(PLUMB_VECTOR_MATH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PLUMB_VECTOR_MATH_INL_H
#undef PLUMB_VECTOR_MATH_INL_H
#else
#define PLUMB_VECTOR_MATH_INL_H
#endif

#include "core/compute/paths.h"

#include <hwy/highway.h>

// Highway's Exp and Log fuse multiply-adds where the CPU can. Unfused, they give the same bits everywhere.
#define MulAdd(a, b, c) Add(Mul(a, b), c)
#define MulSub(a, b, c) Sub(Mul(a, b), c)
#include <hwy/contrib/math/math-inl.h>
#undef MulAdd
#undef MulSub

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using FloatTag = hn::CappedTag<float, kLanes>;
using Floats = hn::Vec<FloatTag>;
inline constexpr size_t kWidth = hn::MaxLanes(FloatTag());

HWY_INLINE Floats all(double value) {
    return hn::Set(FloatTag(), static_cast<float>(value));
}

HWY_INLINE Floats load(const float* from) {
    return hn::LoadU(FloatTag(), from);
}

HWY_INLINE void store(Floats values, float* to) {
    hn::StoreU(values, FloatTag(), to);
}

HWY_INLINE Floats exp(Floats x) {
    return hn::Exp(FloatTag(), x);
}

/// For positive, normal numbers.
HWY_INLINE Floats log(Floats x) {
    return hn::impl::Log<FloatTag, Floats, false>(FloatTag(), x);
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
