// The step of a square-root process, for kernels.
#if defined(PLUMB_CIR_STEP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PLUMB_CIR_STEP_INL_H
#undef PLUMB_CIR_STEP_INL_H
#else
#define PLUMB_CIR_STEP_INL_H
#endif

#include "core/compute/vector_math-inl.h"
#include "core/models/cir.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

HWY_INLINE Floats cirMean(const CirStep& step, Floats level, Floats alpha) {
    return all(step.keep) * level + all(step.span) * alpha;
}

/// Andersen's quadratic-exponential scheme: never negative, with the exact conditional mean and variance,
/// and rising with the normal shock z.
HWY_INLINE Floats cirNext(const CirStep& step, Floats level, Floats alpha, Floats z) {
    const Floats mean = cirMean(step, level, alpha);
    const Floats variance = all(step.spread) * (mean - all(step.span / 2) * alpha);
    const Floats square = mean * mean;

    // (√centre + √scale z)², multiplied out so that a small variance loses no digits.
    const Floats centre = hn::Sqrt(hn::Max(square - all(0.5) * variance, all(0)));
    const Floats scale = all(0.5) * variance / (mean + centre + all(1e-30));
    const Floats quadratic =
        hn::Max(mean + z * all(2) * hn::Sqrt(scale * centre) + scale * (z * z - all(1)), all(0));
    const auto nearZero = variance > all(1.5) * square;
    if (hn::AllFalse(FloatTag(), nearZero))
        return quadratic;

    // A mass at zero, and an exponential tail.
    const Floats positive = hn::Max(all(2) * square / (variance + square + all(1e-36)), all(1e-30));
    const Floats exponential = mean / positive * log(hn::Max(positive / normalTail(z), all(1)));
    return hn::IfThenElse(nearZero, exponential, quadratic);
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
