// Bundle runs several SIMD vectors through the same arithmetic side by side. A long chain of dependent steps
// on one vector stalls the processor, which does not look far enough ahead to find the next vector.
#if defined(PLUMB_BUNDLE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PLUMB_BUNDLE_INL_H
#undef PLUMB_BUNDLE_INL_H
#else
#define PLUMB_BUNDLE_INL_H
#endif

#include "core/compute/vector_math-inl.h"

#include <array>

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

template <size_t Count>
struct Bundle {
    std::array<Floats, Count> parts;

    /// Copies one vector into every part.
    HWY_INLINE
    Bundle(Floats each) { // NOLINT(*-explicit-*, *-member-init): so that constants mix with bundles
        HWY_UNROLL(4)
        for (Floats& part : parts)
            part = each;
    }

    /// Loads Count × kWidth consecutive floats.
    HWY_INLINE static Bundle loaded(const float* from) {
        Bundle bundle = broadcast(0);
        HWY_UNROLL(4)
        for (size_t i = 0; i < Count; ++i)
            bundle.parts[i] = load(from + i * kWidth);
        return bundle;
    }

    HWY_INLINE void storeTo(float* to) const {
        HWY_UNROLL(4)
        for (size_t i = 0; i < Count; ++i)
            store(parts[i], to + i * kWidth);
    }
};

template <size_t Count, class Function>
HWY_INLINE Bundle<Count> mapParts(Bundle<Count> bundle, Function function) {
    HWY_UNROLL(4)
    for (Floats& part : bundle.parts)
        part = function(part);
    return bundle;
}

template <size_t Count>
HWY_INLINE Floats minOfParts(const Bundle<Count>& bundle) {
    Floats lowest = bundle.parts[0];
    HWY_UNROLL(4)
    for (size_t i = 1; i < Count; ++i)
        lowest = hn::Min(lowest, bundle.parts[i]);
    return lowest;
}

// NOLINTBEGIN(bugprone-macro-parentheses, cppcoreguidelines-macro-usage): the argument is an operator
#define PLUMB_BUNDLE_OPERATOR(sign)                                                                          \
    template <size_t Count>                                                                                  \
    HWY_INLINE Bundle<Count> operator sign(Bundle<Count> left, const Bundle<Count>& right) {                 \
        HWY_UNROLL(4)                                                                                        \
        for (size_t i = 0; i < Count; ++i)                                                                   \
            left.parts[i] = left.parts[i] sign right.parts[i];                                               \
        return left;                                                                                         \
    }                                                                                                        \
    template <size_t Count>                                                                                  \
    HWY_INLINE Bundle<Count> operator sign(Floats left, const Bundle<Count>& right) {                        \
        return Bundle<Count>(left) sign right;                                                               \
    }                                                                                                        \
    template <size_t Count>                                                                                  \
    HWY_INLINE Bundle<Count> operator sign(const Bundle<Count>& left, Floats right) {                        \
        return left sign Bundle<Count>(right);                                                               \
    }
PLUMB_BUNDLE_OPERATOR(+)
PLUMB_BUNDLE_OPERATOR(-)
PLUMB_BUNDLE_OPERATOR(*)
PLUMB_BUNDLE_OPERATOR(/)
#undef PLUMB_BUNDLE_OPERATOR
// NOLINTEND(bugprone-macro-parentheses, cppcoreguidelines-macro-usage)

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
