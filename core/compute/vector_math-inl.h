// SIMD types and math for all kernels. Highway includes this once per CPU target, hence the toggling guard.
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
/// The number of floats in a vector on this CPU target.
inline constexpr size_t kWidth = hn::MaxLanes(FloatTag());

HWY_INLINE Floats broadcast(double value) {
    return hn::Set(FloatTag(), static_cast<float>(value));
}

HWY_INLINE Floats load(const float* from) {
    return hn::LoadU(FloatTag(), from);
}

HWY_INLINE void store(Floats values, float* to) {
    hn::StoreU(values, FloatTag(), to);
}

/// Stores the values at row + at, unless `row` is null because nothing has requested its series.
HWY_INLINE void storeIfWanted(Floats values, float* row, size_t at) {
    if (row != nullptr)
        store(values, row + at);
}

HWY_INLINE Floats exp(Floats x) {
    return hn::Exp(FloatTag(), x);
}

/// Returns the natural logarithm. `x` must be positive and not subnormal.
HWY_INLINE Floats log(Floats x) {
    return hn::impl::Log<FloatTag, Floats, false>(FloatTag(), x);
}

/// Returns ln(1 + x) / x for x from -0.5 to 1, with full precision near 0.
HWY_INLINE Floats log1pOverX(Floats x) {
    const Floats half = broadcast(1) / (broadcast(2) + x);
    const Floats z2 = x * half * x * half;
    const Floats tail =
        broadcast(2. / 7) + z2 * (broadcast(2. / 9) + z2 * (broadcast(2. / 11) + z2 * broadcast(2. / 13)));
    return half * (broadcast(2) + z2 * (broadcast(2. / 3) + z2 * (broadcast(2. / 5) + z2 * tail)));
}

/// Returns (exp(x) - 1) / x for x within about ±0.5.
template <class Vector>
HWY_INLINE Vector smallExpm1OverX(Vector x) {
    const Vector tail = broadcast(1. / 24) + x * (broadcast(1. / 120) + x * broadcast(1. / 720));
    return broadcast(1) + x * (broadcast(1. / 2) + x * (broadcast(1. / 6) + x * tail));
}

HWY_INLINE Floats normalDensity(Floats z) {
    return broadcast(0.3989422804014327) * exp(broadcast(-0.5) * hn::Min(z * z, broadcast(150)));
}

/// Returns the standard normal's upper tail over its density, for z ≥ 0 (Abramowitz and Stegun 26.2.17).
HWY_INLINE Floats millsRatio(Floats z) {
    const Floats t = broadcast(1) / (broadcast(1) + broadcast(0.2316419) * z);
    const Floats tail = broadcast(1.781477937) + t * (broadcast(-1.821255978) + t * broadcast(1.330274429));
    return t * (broadcast(0.319381530) + t * (broadcast(-0.356563782) + t * tail));
}

/// Returns the probability that a standard normal exceeds z, to within 1e-7.
HWY_INLINE Floats normalTail(Floats z) {
    const Floats beyond = normalDensity(z) * millsRatio(hn::Abs(z));
    return hn::IfThenElse(z < broadcast(0), broadcast(1) - beyond, beyond);
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
