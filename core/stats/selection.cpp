#include "core/stats/selection.h"

#include "core/compute/per_thread.h"

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/stats/selection.cpp"
#include <hwy/foreach_target.h>

#include "core/compute/vector_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

constexpr size_t kKeysAtOnce = 2 * kLanes;

/// Writes each value's bin, from 0 to `lastBin` in equal widths from the lowest value to the highest. There
/// must be at least kLanes values.
void binKernel(std::span<const float> values, int lastBin, std::int16_t* bins) {
    // The last vector overlaps the one before, which does no harm.
    const auto forEachVector = [&](auto step) HWY_ATTR {
        for (size_t i = 0; i + kWidth < values.size(); i += kWidth)
            step(i);
        step(values.size() - kWidth);
    };
    Floats lowest = load(values.data()), highest = lowest;
    forEachVector([&](size_t i) HWY_ATTR {
        lowest = hn::Min(lowest, load(&values[i]));
        highest = hn::Max(highest, load(&values[i]));
    });
    lowest = hn::MinOfLanes(FloatTag(), lowest);
    const Floats perUnit =
        broadcast(lastBin) / hn::Max(hn::MaxOfLanes(FloatTag(), highest) - lowest, broadcast(1e-30));
    const hn::RebindToSigned<FloatTag> whole;
    const hn::Rebind<std::int16_t, FloatTag> narrow;
    forEachVector([&](size_t i) HWY_ATTR {
        const auto bin = hn::ConvertTo(whole, (load(&values[i]) - lowest) * perUnit);
        hn::StoreU(hn::DemoteTo(narrow, hn::Clamp(bin, hn::Zero(whole), hn::Set(whole, lastBin))), narrow,
                   bins + i);
    });
}

/// Appends the values whose keys are in `wanted`. The keys must be padded to a multiple of kKeysAtOnce.
void keepKernel(std::span<const float> values, const std::int16_t* keys, std::span<const std::int16_t> wanted,
                std::vector<float>& kept) {
    const hn::CappedTag<std::int16_t, kKeysAtOnce> tag;
    for (size_t first = 0; first < values.size(); first += hn::Lanes(tag)) {
        const auto some = hn::LoadU(tag, keys + first);
        auto found = hn::FirstN(tag, 0);
        for (const std::int16_t key : wanted)
            found = hn::Or(found, some == hn::Set(tag, key));
        std::array<std::uint8_t, 8> bytes{};
        hn::StoreMaskBits(tag, found, bytes.data());
        static_assert(std::endian::native == std::endian::little);
        for (auto bits = std::bit_cast<std::uint64_t>(bytes); bits != 0; bits &= bits - 1)
            if (const size_t place = first + static_cast<size_t>(std::countr_zero(bits));
                place < values.size())
                kept.push_back(values[place]);
    }
}

void leadingBitsKernel(std::span<const float> values, std::int16_t* keys) {
    for (size_t i = 0; i < values.size(); ++i)
        keys[i] = static_cast<std::int16_t>(leadingBits(values[i]));
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(binKernel);
HWY_EXPORT(keepKernel);
HWY_EXPORT(leadingBitsKernel);

namespace {

/// Returns this thread's scratch buffer, with room for `count` keys and their padding.
std::int16_t* keyBuffer(size_t count) {
    static PerThread<std::vector<std::int16_t>> kept;
    std::vector<std::int16_t>& keys = kept.local();
    keys.resize(std::max(keys.size(), count + 2 * kLanes));
    return keys.data();
}

} // namespace

void keepByLeadingBits(std::span<const float> values, std::span<const std::int16_t> wanted,
                       std::vector<float>& kept) {
    std::int16_t* const keys = keyBuffer(values.size());
    HWY_DYNAMIC_DISPATCH(leadingBitsKernel)(values, keys);
    HWY_DYNAMIC_DISPATCH(keepKernel)(values, keys, wanted, kept);
}

// Highway 1.0 takes floats within 1e-7 of a tied maximum for equal to it, and leaves them in an order that
// depends on its random pivots. It sorts integers exactly, so it is given integers in the floats' order.
void sortAscending(std::span<float> values) {
    const auto flipNegative = [](std::int32_t bits) { return bits < 0 ? bits ^ 0x7FFF'FFFF : bits; };
    std::vector<std::int32_t> keys(values.size());
    std::ranges::transform(values, keys.begin(),
                           [&](float value) { return flipNegative(std::bit_cast<std::int32_t>(value)); });
    static PerThread<hwy::Sorter> kept;
    const hwy::Sorter& sorter = kept.local();
    sorter(keys.data(), keys.size(), hwy::SortAscending());
    std::ranges::transform(keys, values.begin(),
                           [&](std::int32_t key) { return std::bit_cast<float>(flipNegative(key)); });
}

std::vector<float> valuesAtRanks(std::span<const float> values, const std::vector<size_t>& ranks) {
    constexpr int binCount = 2048;
    std::int16_t* const bins = keyBuffer(values.size());
    if (values.size() >= kLanes)
        HWY_DYNAMIC_DISPATCH(binKernel)(values, binCount - 1, bins);
    else
        std::fill_n(bins, values.size(), 0);
    std::array<std::uint32_t, binCount> counts{};
    HWY_UNROLL(8)
    for (size_t i = 0; i < values.size(); ++i)
        ++counts[static_cast<std::uint16_t>(bins[i])];

    std::vector<std::int16_t> wanted;
    std::vector<size_t> positions;
    size_t bin = 0, passed = 0, keptBefore = 0;
    for (const size_t rank : ranks) {
        const size_t last = bin;
        for (; passed + counts[bin] <= rank; ++bin)
            passed += counts[bin];
        if (wanted.empty() || bin != last) {
            keptBefore += wanted.empty() ? 0 : counts[last];
            wanted.push_back(static_cast<std::int16_t>(bin));
        }
        positions.push_back(keptBefore + rank - passed);
    }

    std::vector<float> kept;
    kept.reserve(keptBefore + counts[bin]);
    HWY_DYNAMIC_DISPATCH(keepKernel)(values, bins, wanted, kept);
    sortAscending(kept);

    std::vector<float> found(ranks.size());
    std::ranges::transform(positions, found.begin(), [&](size_t position) { return kept[position]; });
    return found;
}

} // namespace plumb
#endif
