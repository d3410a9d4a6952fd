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
    return broadcast(step.decay) * level + broadcast(step.driftWeight) * alpha;
}

/// Returns the level one month later, by Andersen's quadratic-exponential scheme. It is never negative, has
/// the exact conditional mean and variance, and rises with the normal shock z.
HWY_INLINE Floats cirNext(const CirStep& step, Floats level, Floats alpha, Floats z) {
    const Floats mean = cirMean(step, level, alpha);
    const Floats variance = broadcast(step.varianceScale) * (mean - broadcast(step.driftWeight / 2) * alpha);
    const Floats square = mean * mean;

    // (√center + √scale z)², multiplied out so that a small variance loses no digits.
    const Floats center = hn::Sqrt(hn::Max(square - broadcast(0.5) * variance, broadcast(0)));
    const Floats scale = broadcast(0.5) * variance / (mean + center + broadcast(1e-30));
    const Floats quadratic = hn::Max(
        mean + z * broadcast(2) * hn::Sqrt(scale * center) + scale * (z * z - broadcast(1)), broadcast(0));
    const auto nearZero = variance > broadcast(1.5) * square;
    if (hn::AllFalse(FloatTag(), nearZero))
        return quadratic;

    // Near zero, the distribution is a point mass at zero and an exponential tail.
    const Floats positive =
        hn::Max(broadcast(2) * square / (variance + square + broadcast(1e-36)), broadcast(1e-30));
    const Floats exponential = mean / positive * log(hn::Max(positive / normalTail(z), broadcast(1)));
    return hn::IfThenElse(nearZero, exponential, quadratic);
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
