// The arithmetic of semiannual par bonds, for vector kernels.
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

/// Returns the present value of 1 a year, paid semiannually: (1 − (1 + y/2)^(−2 years)) / y, in a form that
/// stays accurate near a zero yield.
HWY_INLINE Floats annuityFactor(Floats yield, double years) {
    const Floats discountYears =
        broadcast(years) * log1pOverX(hn::Clamp(broadcast(0.5) * yield, broadcast(-0.5), broadcast(1)));
    const Floats x = hn::Neg(yield * discountYears);
    const auto small = hn::Abs(x) < broadcast(0.35);
    if (hn::AllTrue(FloatTag(), small))
        return discountYears * smallExpm1OverX(x);
    return discountYears * hn::IfThenElse(small, smallExpm1OverX(x), (exp(x) - broadcast(1)) / x);
}

/// The interpolated yields of one month. `at(i)` loads a vector of scenarios from `first` + i.
class YieldRow {
public:
    YieldRow(const CurvePoint& point, int month, size_t first)
        : m_shorter(point.shorter->row(month) + first), m_longer(point.longer->row(month) + first),
          m_weight(static_cast<float>(point.weight)) {}

    HWY_INLINE Floats at(size_t i) const {
        const Floats shorter = load(m_shorter + i);
        return shorter + broadcast(m_weight) * (load(m_longer + i) - shorter);
    }

private:
    const float* m_shorter;
    const float* m_longer;
    float m_weight;
};

/// A rolled bond's total returns in one month. `at(i)` gives a vector of scenarios from `first` + i.
class BondReturnRow {
public:
    BondReturnRow(const RolledBond& bond, int month, size_t first)
        : m_bought(bond.bought, month - 1, first), m_sold(bond.sold, month, first),
          m_yearsLeft(bond.years - 1. / 12) {}

    HWY_INLINE Floats at(size_t i) const {
        const Floats coupon = m_bought.at(i), yield = m_sold.at(i);
        return coupon * broadcast(1. / 12) + (coupon - yield) * annuityFactor(yield, m_yearsLeft);
    }

private:
    YieldRow m_bought;
    YieldRow m_sold;
    double m_yearsLeft;
};

/// Returns wealth × (1 + return). The loss is limited to 99.9%, so that log returns always exist.
HWY_INLINE Floats applyReturn(Floats wealth, Floats simpleReturn) {
    return wealth + wealth * hn::Max(simpleReturn, broadcast(-0.999));
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
