// The arithmetic of semi-annual par bonds, for kernels.
#if defined(PLUMB_PAR_BOND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PLUMB_PAR_BOND_INL_H
#undef PLUMB_PAR_BOND_INL_H
#else
#define PLUMB_PAR_BOND_INL_H
#endif

#include "core/compute/vector_math-inl.h"
#include "core/models/par_bond.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

/// The worth of 1 a year, paid half-yearly: (1 − (1 + y/2)^(−2 years)) / y, in a form that keeps its digits
/// near a zero yield.
HWY_INLINE Floats annuity(Floats yield, double years) {
    const Floats discountYears = all(years) * log1pOverX(hn::Clamp(all(0.5) * yield, all(-0.5), all(1)));
    const Floats x = hn::Neg(yield * discountYears);
    const auto small = hn::Abs(x) < all(0.35);
    if (hn::AllTrue(FloatTag(), small))
        return discountYears * smallExpm1OverX(x);
    return discountYears * hn::IfThenElse(small, smallExpm1OverX(x), (exp(x) - all(1)) / x);
}

HWY_INLINE Floats yieldAt(const CurvePoint& point, int month, size_t scenario) {
    const Floats shorter = load(point.shorter->row(month) + scenario);
    return shorter + all(point.weight) * (load(point.longer->row(month) + scenario) - shorter);
}

/// The month's coupon and change of price.
HWY_INLINE Floats monthlyReturn(const RolledBond& bond, int month, size_t scenario) {
    const Floats coupon = yieldAt(bond.bought, month - 1, scenario);
    const Floats yield = yieldAt(bond.sold, month, scenario);
    return coupon * all(1. / 12) + (coupon - yield) * annuity(yield, bond.years - 1. / 12);
}

/// A fund keeps a sliver of itself whatever its linear formula says, so that its log returns exist.
HWY_INLINE Floats grown(Floats wealth, Floats simpleReturn) {
    return wealth + wealth * hn::Max(simpleReturn, all(-0.999));
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
