#include "core/models/normals.h"

#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/models/normals.cpp"
#include <hwy/foreach_target.h>

#include "core/compute/vector_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {
namespace {

using WordTag = hn::RebindToUnsigned<FloatTag>;
using Words = hn::Vec<WordTag>;

// A word rides in the low half of a 64-bit lane, where one instruction gives both halves of a product.
// Even and odd scenarios therefore take a vector each.
#if HWY_TARGET == HWY_SCALAR
using WideTag = hn::ScalableTag<std::uint64_t>;
using Wide = hn::Vec<WideTag>;

HWY_INLINE Wide evenLanes(Words words) {
    return hn::Set(WideTag(), hn::GetLane(words));
}
HWY_INLINE Wide product(Wide word, std::uint32_t factor) {
    return hn::Set(WideTag(), (hn::GetLane(word) & 0xFFFFFFFFU) * factor);
}
HWY_INLINE Words interleave(Wide even, Wide /*odd*/) {
    return hn::Set(WordTag(), static_cast<std::uint32_t>(hn::GetLane(even)));
}
#else
using WideTag = hn::Repartition<std::uint64_t, FloatTag>;
using Wide = hn::Vec<WideTag>;

HWY_INLINE Wide evenLanes(Words words) {
    return hn::BitCast(WideTag(), words);
}
HWY_INLINE Wide product(Wide word, std::uint32_t factor) {
    return hn::MulEven(hn::BitCast(WordTag(), word), hn::Set(WordTag(), factor));
}
HWY_INLINE Words interleave(Wide even, Wide odd) {
    return hn::OddEven(hn::BitCast(WordTag(), hn::ShiftLeft<32>(odd)), hn::BitCast(WordTag(), even));
}
#endif

struct PhiloxState {
    Wide a, b, c, d;
};

struct PhiloxWords {
    Words a, b, c, d;
};

HWY_INLINE Wide wide(std::uint64_t word) {
    return hn::Set(WideTag(), word);
}

HWY_INLINE PhiloxState philoxRound(const PhiloxState& state, Wide key0, Wide key1) {
    const Wide first = product(state.a, 0xD2511F53U);
    const Wide second = product(state.c, 0xCD9E8D57U);
    return {hn::ShiftRight<32>(second) ^ state.b ^ key0, second, hn::ShiftRight<32>(first) ^ state.d ^ key1,
            first};
}

HWY_INLINE PhiloxWords philox(const NormalCounter& counter, size_t offset) {
    const Words first = hn::Set(WordTag(), counter.firstScenario + static_cast<std::uint32_t>(offset));
    const Wide scenarios = evenLanes(first + hn::Iota(WordTag(), 0));
    PhiloxState even{scenarios, wide(counter.draw), wide(counter.stream), wide(counter.stream >> 32U)};
    PhiloxState odd{scenarios + wide(1), even.b, even.c, even.d};
    Wide key0 = wide(counter.seed);
    Wide key1 = wide(counter.seed >> 32U);
    HWY_UNROLL(10)
    for (int round = 0; round < 10; ++round) {
        even = philoxRound(even, key0, key1);
        odd = philoxRound(odd, key0, key1);
        key0 = key0 + wide(0x9E3779B9U);
        key1 = key1 + wide(0xBB67AE85U);
    }
    return {interleave(even.a, odd.a), interleave(even.b, odd.b), interleave(even.c, odd.c),
            interleave(even.d, odd.d)};
}

HWY_INLINE Floats asSigned(Words words) {
    return hn::ConvertTo(FloatTag(), hn::BitCast(hn::RebindToSigned<FloatTag>(), words));
}

/// Negates the lanes in which the word's top bit is set.
HWY_INLINE Floats signedBy(Words words, Floats values) {
    return values ^ (hn::BitCast(FloatTag(), words) & hn::SignBit(FloatTag()));
}

// In this Box-Muller transform the angle is 2π word / 2³². Its top bits pick the quarter turn exactly, and
// the remainder lies within ±π/4, where short Taylor series are as accurate as a float.
HWY_INLINE void boxMuller(Words radiusWord, Words angleWord, float* cosines, float* sines) {
    const Floats uniform = (asSigned(hn::ShiftRight<1>(radiusWord)) + broadcast(0.5)) * broadcast(0x1p-31);
    const Floats radius = hn::Sqrt(broadcast(-2) * log(uniform));

    const Floats x = asSigned(hn::ShiftLeft<2>(angleWord)) * broadcast(std::numbers::pi * 0x1p-33);
    const Floats x2 = x * x;
    const Floats x4 = x2 * x2;
    const Floats sine = x + x * x2 *
                                ((broadcast(-1. / 6) + x2 * broadcast(1. / 120)) +
                                 x4 * (broadcast(-1. / 5040) + x2 * broadcast(1. / 362880)));
    const Floats cosine = broadcast(1) + x2 * ((broadcast(-1. / 2) + x2 * broadcast(1. / 24)) +
                                               x4 * (broadcast(-1. / 720) + x2 * broadcast(1. / 40320)));

    const Words quarterTurn = hn::Set(WordTag(), 1U << 30U);
    const Words turns = angleWord + hn::Set(WordTag(), 1U << 29U);
    const auto swapped = hn::RebindMask(FloatTag(), hn::TestBit(turns, quarterTurn));
    store(radius * signedBy(turns + quarterTurn, hn::IfThenElse(swapped, sine, cosine)), cosines);
    store(radius * signedBy(turns, hn::IfThenElse(swapped, cosine, sine)), sines);
}

} // namespace

void normalsKernel(NormalCounter counter, size_t count, std::array<float*, kMonthsPerDraw> rows) {
    for (size_t i = 0; i < count; i += kWidth) {
        const PhiloxWords words = philox(counter, i);
        boxMuller(words.a, words.b, rows[0] + i, rows[1] + i);
        boxMuller(words.c, words.d, rows[2] + i, rows[3] + i);
    }
}

void wordsKernel(NormalCounter counter, size_t count, std::array<std::uint32_t*, 4> rows) {
    for (size_t i = 0; i < count; i += kWidth) {
        const PhiloxWords words = philox(counter, i);
        hn::StoreU(words.a, WordTag(), rows[0] + i);
        hn::StoreU(words.b, WordTag(), rows[1] + i);
        hn::StoreU(words.c, WordTag(), rows[2] + i);
        hn::StoreU(words.d, WordTag(), rows[3] + i);
    }
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(normalsKernel);
HWY_EXPORT(wordsKernel);

void drawNormals(const NormalCounter& counter, size_t count, const std::array<float*, kMonthsPerDraw>& rows) {
    HWY_DYNAMIC_DISPATCH(normalsKernel)(counter, count, rows);
}

void drawWords(const NormalCounter& counter, size_t count, const std::array<std::uint32_t*, 4>& rows) {
    HWY_DYNAMIC_DISPATCH(wordsKernel)(counter, count, rows);
}

} // namespace plumb
#endif
