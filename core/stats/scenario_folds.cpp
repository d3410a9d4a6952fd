#include "core/stats/scenario_folds.h"

#include <algorithm>
#include <array>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/stats/scenario_folds.cpp"
#include <hwy/foreach_target.h>

#include "core/compute/vector_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

// Counts are kept as floats, which hold them exactly.

void countRow(std::span<const float> values, float above, float below, float* within, float* observed) {
    for (size_t i = 0; i < values.size(); i += kWidth) {
        const Floats value = load(&values[i]);
        store(
            load(within + i) +
                hn::IfThenElseZero(hn::And(value > broadcast(above), value < broadcast(below)), broadcast(1)),
            within + i);
        store(load(observed + i) + hn::IfThenZeroElse(hn::IsNaN(value), broadcast(1)), observed + i);
    }
}

void runRow(std::span<const float> values, float above, float below, float* longest, float* present) {
    for (size_t i = 0; i < values.size(); i += kWidth) {
        const Floats value = load(&values[i]);
        const Floats run = hn::IfThenElseZero(hn::And(value > broadcast(above), value < broadcast(below)),
                                              load(present + i) + broadcast(1));
        store(run, present + i);
        store(hn::Max(load(longest + i), run), longest + i);
    }
}

void extremeRow(std::span<const float> values, bool highest, float* extremes) {
    for (size_t i = 0; i < values.size(); i += kWidth) {
        const Floats value = load(&values[i]), extreme = load(extremes + i);
        store(hn::IfThenElse(highest ? value > extreme : value < extreme, value, extreme), extremes + i);
    }
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(countRow);
HWY_EXPORT(runRow);
HWY_EXPORT(extremeRow);

namespace {

/// Folds the rows into two floats of state per scenario. step(row, first, second) updates one tile's state.
template <class Step>
std::array<std::vector<float>, 2> fold(const Sample& sample, const Job& job, float initial, Step step) {
    const auto scenarios = static_cast<size_t>(sample.scenarios);
    std::array<std::vector<float>, 2> states{std::vector<float>(scenarios), std::vector<float>(scenarios)};
    forEachTile(sample, job, [&](Tile& tile) {
        alignas(64) std::array<std::array<float, Tile::kMaxWidth>, 2>
            state; // NOLINT(*-member-init): filled next
        for (auto& values : state)
            values.fill(initial);
        for (int row = 0; row < sample.rows; ++row)
            step(tile.row(row), state[0].data(), state[1].data());
        for (size_t which = 0; which < state.size(); ++which)
            std::copy_n(state.at(which).data(), tile.width(), &states.at(which)[tile.first()]);
    });
    return states;
}

} // namespace

ScenarioCounts countsWithin(const Sample& sample, float above, float below, const Job& job) {
    auto [within, observed] =
        fold(sample, job, 0, [&](std::span<const float> row, float* first, float* second) {
            HWY_DYNAMIC_DISPATCH(countRow)(row, above, below, first, second);
        });
    return {std::move(within), std::move(observed)};
}

std::vector<float> longestRunsWithin(const Sample& sample, float above, float below, const Job& job) {
    return fold(sample, job, 0, [&](std::span<const float> row, float* longest, float* present) {
        HWY_DYNAMIC_DISPATCH(runRow)(row, above, below, longest, present);
    })[0];
}

std::vector<float> scenarioExtremes(const Sample& sample, bool highest, const Job& job) {
    const float none = std::numeric_limits<float>::infinity() * (highest ? -1.0F : 1.0F);
    std::vector<float> found =
        fold(sample, job, none, [&](std::span<const float> row, float* extremes, float*) {
            HWY_DYNAMIC_DISPATCH(extremeRow)(row, highest, extremes);
        })[0];
    std::ranges::replace(found, none, std::numeric_limits<float>::quiet_NaN());
    return found;
}

} // namespace plumb
#endif
