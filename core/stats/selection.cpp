#include "core/stats/selection.h"

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/stats/selection.cpp"
#include <bit>
#include <hwy/foreach_target.h>

#include "core/compute/vector_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

/// Numbers each value's bin, from 0 to `lastBin` in equal widths from the lowest value to the highest.
/// There must be at least kLanes values.
void binKernel(std::span<const float> values, int lastBin, std::int32_t* bins) {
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
    const Floats perUnit = all(lastBin) / hn::Max(hn::MaxOfLanes(FloatTag(), highest) - lowest, all(1e-30));
    const hn::RebindToSigned<FloatTag> whole;
    forEachVector([&](size_t i) HWY_ATTR {
        const auto bin = hn::ConvertTo(whole, (load(&values[i]) - lowest) * perUnit);
        hn::StoreU(hn::Clamp(bin, hn::Zero(whole), hn::Set(whole, lastBin)), whole, bins + i);
    });
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(binKernel);

// Highway 1.0 takes floats within 1e-7 of a tied maximum for equal to it, and leaves them in an order that
// depends on its random pivots. It sorts integers exactly, so it is given integers in the floats' order.
void sortAscending(std::span<float> values) {
    const auto flipNegative = [](std::int32_t bits) { return bits < 0 ? bits ^ 0x7FFF'FFFF : bits; };
    std::vector<std::int32_t> keys(values.size());
    std::ranges::transform(values, keys.begin(),
                           [&](float value) { return flipNegative(std::bit_cast<std::int32_t>(value)); });
    thread_local const hwy::Sorter sorter;
    sorter(keys.data(), keys.size(), hwy::SortAscending());
    std::ranges::transform(keys, values.begin(),
                           [&](std::int32_t key) { return std::bit_cast<float>(flipNegative(key)); });
}

std::vector<float> valuesAtRanks(std::span<const float> values, const std::vector<size_t>& ranks) {
    constexpr int binCount = 2048;
    thread_local std::vector<std::int32_t> binStore;
    binStore.resize(values.size());
    std::int32_t* const bins = binStore.data();
    if (values.size() >= kLanes)
        HWY_DYNAMIC_DISPATCH(binKernel)(values, binCount - 1, bins);
    else
        std::ranges::fill(binStore, 0);
    std::array<std::uint32_t, binCount> counts{};
    for (size_t i = 0; i < values.size(); ++i)
        ++counts[static_cast<size_t>(bins[i])];

    std::array<std::uint8_t, binCount> wanted{};
    std::vector<size_t> positions;
    size_t bin = 0, passed = 0, skipped = 0;
    for (const size_t rank : ranks) {
        for (; passed + counts[bin] <= rank; ++bin) {
            passed += counts[bin];
            skipped += wanted[bin] != 0 ? 0 : counts[bin];
        }
        wanted[bin] = 1;
        positions.push_back(rank - skipped);
    }

    std::vector<float> kept(passed + counts[bin] - skipped + 1);
    float* next = kept.data();
    for (size_t i = 0; i < values.size(); ++i) {
        // Without a branch: an unwanted value is overwritten by the next.
        *next = values[i];
        next += wanted[static_cast<size_t>(bins[i])];
    }
    kept.pop_back();
    sortAscending(kept);

    std::vector<float> found(ranks.size());
    std::ranges::transform(positions, found.begin(), [&](size_t position) { return kept[position]; });
    return found;
}

} // namespace plumb
#endif
