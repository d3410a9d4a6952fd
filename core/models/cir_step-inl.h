// The monthly step of a Cox-Ingersoll-Ross (square-root) process, for vector kernels.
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

/// Returns the expected level one month later.
HWY_INLINE Floats cirMean(const CirStep& step, Floats level, Floats alpha) {
    return all(step.decay) * level + all(step.driftWeight) * alpha;
}

/// Returns the level one month later, by Andersen's quadratic-exponential scheme. It is never negative, has
/// the exact conditional mean and variance, and rises with the normal shock z.
HWY_INLINE Floats cirNext(const CirStep& step, Floats level, Floats alpha, Floats z) {
    const Floats mean = cirMean(step, level, alpha);
    const Floats variance = all(step.varianceScale) * (mean - all(step.driftWeight / 2) * alpha);
    const Floats square = mean * mean;

    // (√center + √scale z)², multiplied out so that a small variance loses no digits.
    const Floats center = hn::Sqrt(hn::Max(square - all(0.5) * variance, all(0)));
    const Floats scale = all(0.5) * variance / (mean + center + all(1e-30));
    const Floats quadratic =
        hn::Max(mean + z * all(2) * hn::Sqrt(scale * center) + scale * (z * z - all(1)), all(0));
    const auto nearZero = variance > all(1.5) * square;
    if (hn::AllFalse(FloatTag(), nearZero))
        return quadratic;

    // Near zero, the distribution is a point mass at zero and an exponential tail.
    const Floats positive = hn::Max(all(2) * square / (variance + square + all(1e-36)), all(1e-30));
    const Floats exponential = mean / positive * log(hn::Max(positive / normalTail(z), all(1)));
    return hn::IfThenElse(nearZero, exponential, quadratic);
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
