#include "core/models/rates/best_fit.h"

#include "core/models/rates/curve_grid.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/models/rates/best_fit.cpp"
#include <hwy/foreach_target.h>

#include "core/compute/vector_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {
namespace {

/// Steps the sample 7-year rate of appendix II of the Academy's 2008 report.
HWY_INLINE Floats nextMidRate(Floats midRate, Floats shortRate, Floats longRate) {
    const auto upward = longRate >= shortRate;
    const Floats omega = hn::IfThenElse(upward, broadcast(0.0009903), broadcast(0.0007359));
    const Floats chi = hn::IfThenElse(upward, broadcast(0.6845636), broadcast(0.7453071));
    return midRate + broadcast(0.6487417) * (shortRate + omega + chi * (longRate - shortRate) - midRate);
}

HWY_INLINE Floats cellOf(Floats shortRate, Floats midRate, Floats longRate) {
    const Floats spread = longRate - shortRate;
    const Floats longStep = hn::Floor(longRate * broadcast(1 / CurveGrid::kCellWidth));
    const Floats spreadStep =
        hn::Floor((spread - broadcast(CurveGrid::kLowestSpread)) * broadcast(1 / CurveGrid::kCellWidth));
    const Floats bow =
        midRate - (shortRate + broadcast(CurveGrid::kMidOffset) + broadcast(CurveGrid::kMidShare) * spread);
    const auto inside = hn::And(
        hn::And(hn::Min(longStep, spreadStep) >= broadcast(0), hn::Abs(bow) < broadcast(CurveGrid::kMaxBow)),
        hn::And(longStep < broadcast(CurveGrid::kLongCells),
                spreadStep < broadcast(CurveGrid::kSpreadCells)));
    return hn::IfThenElse(inside, longStep * broadcast(CurveGrid::kSpreadCells) + spreadStep,
                          broadcast(CurveGrid::kOutside));
}

HWY_INLINE float nearestCurveIndex(std::span<const CurveGrid::Group> groups, float shortRate, float midRate,
                                   float longRate) {
    Floats best = broadcast(3e38);
    Floats number = broadcast(0);
    for (const CurveGrid::Group& group : groups)
        for (size_t lane = 0; lane < kLanes; lane += kWidth) {
            const Floats shortGap = load(&group.shortRate[lane]) - broadcast(shortRate);
            const Floats midGap = load(&group.midRate[lane]) - broadcast(midRate);
            const Floats longGap = load(&group.longRate[lane]) - broadcast(longRate);
            const Floats distance =
                broadcast(2) * (shortGap * shortGap + longGap * longGap) + midGap * midGap;
            number = hn::IfThenElse(distance < best, load(&group.number[lane]), number);
            best = hn::Min(distance, best);
        }
    const auto winners = best == hn::MinOfLanes(FloatTag(), best);
    return hn::GetLane(hn::MinOfLanes(FloatTag(), hn::IfThenElse(winners, number, broadcast(3e38))));
}

} // namespace

void bestFitBlock(const Paths& shortRates, const Paths& longRates, double startingSevenYear,
                  const CurveGrid& grid, Block block, Paths& numbers) {
    alignas(64) std::array<float, kBlockSize> midRates{};
    alignas(64) std::array<float, kBlockSize> cells{};
    midRates.fill(static_cast<float>(startingSevenYear));
    for (int month = 1; month <= numbers.months(); ++month) {
        const float* const shortRate = shortRates.row(month) + block.first;
        const float* const longRate = longRates.row(month) + block.first;
        for (size_t i = 0; i < block.count; i += kWidth) {
            const Floats midRate = nextMidRate(load(&midRates[i]), load(shortRate + i), load(longRate + i));
            store(midRate, &midRates[i]);
            store(cellOf(load(shortRate + i), midRate, load(longRate + i)), &cells[i]);
        }
        float* const out = numbers.row(month) + block.first;
        for (size_t i = 0; i < block.count; ++i)
            out[i] = nearestCurveIndex(grid.candidates(static_cast<int>(cells[i])), shortRate[i], midRates[i],
                                       longRate[i]);
    }
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(bestFitBlock);

Paths findBestFitCurves(const Paths& shortRate, const Paths& longRate, double startingSevenYear,
                        std::span<const Curve> history, const Job& job) {
    const CurveGrid grid(history);
    Paths numbers(longRate.scenarios(), longRate.months());
    numbers.fill(0, 0);
    forEachBlock(numbers.scenarios(), job, [&](Block block) {
        HWY_DYNAMIC_DISPATCH(bestFitBlock)(shortRate, longRate, startingSevenYear, grid, block, numbers);
    });
    return numbers;
}

} // namespace plumb
#endif
