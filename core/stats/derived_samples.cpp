#include "core/stats/derived_samples.h"

#include "core/compute/per_thread.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/stats/derived_samples.cpp"
#include <hwy/foreach_target.h>

#include "core/models/par_bond-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

void differenceRow(const float* before, const float* after, Difference kind, std::span<float> out) {
    // A variance can touch zero.
    const Floats least = broadcast(1e-30), leastRatio = broadcast(1e-3);
    for (size_t i = 0; i < out.size(); i += kWidth) {
        const Floats from = load(before + i), to = load(after + i);
        Floats value = to - from;
        if (kind == Difference::AbsoluteChange)
            value = hn::Abs(value);
        else if (kind == Difference::Return)
            value = value / from;
        else if (kind == Difference::LogChange)
            value = log(
                hn::Clamp(hn::Max(to, least) / hn::Max(from, least), leastRatio, broadcast(1) / leastRatio));
        store(value, out.data() + i);
    }
}

void bondReturnRow(const RolledBond& bond, int month, size_t first, std::span<float> out) {
    const BondReturnRow returns(bond, month, first);
    for (size_t i = 0; i < out.size(); i += kWidth)
        store(returns.at(i), out.data() + i);
}

void subtractYieldRow(const float* yields, std::span<float> out) {
    for (size_t i = 0; i < out.size(); i += kWidth)
        store(load(out.data() + i) - broadcast(1. / 12) * load(yields + i), out.data() + i);
}

void logOnePlusRow(const float* values, std::span<float> out) {
    for (size_t i = 0; i < out.size(); i += kWidth) {
        const Floats x = load(values + i);
        const auto large = hn::Abs(x) > broadcast(0.4);
        const Floats series = x * log1pOverX(x);
        store(hn::AllFalse(FloatTag(), large)
                  ? series
                  : hn::IfThenElse(large, log(hn::Max(broadcast(1) + x, broadcast(1e-30))), series),
              out.data() + i);
    }
}

void distanceRow(const float* values, double level, std::span<float> out) {
    for (size_t i = 0; i < out.size(); i += kWidth)
        store(hn::Abs(load(values + i) - broadcast(level)), out.data() + i);
}

void withinRow(const float* values, const float* by, double above, double upTo, std::span<float> out) {
    for (size_t i = 0; i < out.size(); i += kWidth) {
        const auto inside = hn::And(load(by + i) > broadcast(above), load(by + i) <= broadcast(upTo));
        store(hn::IfThenElse(inside, load(values + i), broadcast(kUndefined)), out.data() + i);
    }
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(differenceRow);
HWY_EXPORT(bondReturnRow);
HWY_EXPORT(subtractYieldRow);
HWY_EXPORT(logOnePlusRow);
HWY_EXPORT(distanceRow);
HWY_EXPORT(withinRow);

namespace {

/// Returns a sample whose rows are written by fill(row, first, out).
template <class Fill>
Sample computedSample(int rows, int scenarios, Fill fill) {
    return {rows, scenarios, [fill = std::move(fill)](int row, size_t first, std::span<float> out) {
                fill(row, first, out);
                return std::span<const float>(out);
            }};
}

Sample minusRiskFree(const Sample& returns, PathsPtr threeMonth, MonthRange months) {
    return computedSample(returns.rows, returns.scenarios,
                          [=, yields = std::move(threeMonth)](int row, size_t first, std::span<float> out) {
                              returns.read(row, first, out);
                              HWY_DYNAMIC_DISPATCH(subtractYieldRow)
                              (yields->row(months.first + row - 1) + first, out);
                          });
}

} // namespace

Sample differences(PathsPtr paths, MonthRange months, Difference kind, int period, int step) {
    const int scenarios = paths->scenarios();
    const std::vector<int> ends = monthsIn(months, step);
    return computedSample(static_cast<int>(ends.size()), scenarios,
                          [=, held = std::move(paths)](int row, size_t first, std::span<float> out) {
                              const int month = ends[static_cast<size_t>(row)];
                              HWY_DYNAMIC_DISPATCH(differenceRow)
                              (held->row(month - period) + first, held->row(month) + first, kind, out);
                          });
}

Sample bondReturns(const RolledBond& bond, const std::map<std::string, PathsPtr>& yields, MonthRange months) {
    return computedSample(months.count(), bond.bought.longer->scenarios(),
                          [bond, months, kept = yields](int row, size_t first, std::span<float> out) {
                              HWY_DYNAMIC_DISPATCH(bondReturnRow)(bond, months.first + row, first, out);
                          });
}

Sample excessReturns(PathsPtr wealth, PathsPtr threeMonth, MonthRange months) {
    return minusRiskFree(differences(std::move(wealth), months, Difference::Return), std::move(threeMonth),
                         months);
}

Sample excessReturns(const RolledBond& bond, const std::map<std::string, PathsPtr>& yields,
                     PathsPtr threeMonth, MonthRange months) {
    return minusRiskFree(bondReturns(bond, yields, months), std::move(threeMonth), months);
}

Sample logsOfOnePlus(Sample sample) {
    return computedSample(sample.rows, sample.scenarios,
                          [read = std::move(sample.read)](int row, size_t first, std::span<float> out) {
                              HWY_DYNAMIC_DISPATCH(logOnePlusRow)(read(row, first, out).data(), out);
                          });
}

Sample distancesFrom(double level, Sample sample) {
    return computedSample(
        sample.rows, sample.scenarios,
        [level, read = std::move(sample.read)](int row, size_t first, std::span<float> out) {
            HWY_DYNAMIC_DISPATCH(distanceRow)(read(row, first, out).data(), level, out);
        });
}

Sample keepWhere(Sample sample, Sample by, double above, double upTo) {
    return computedSample(
        sample.rows, sample.scenarios,
        [above, upTo, read = std::move(sample.read), by = std::move(by)](int row, size_t first,
                                                                         std::span<float> out) {
            static PerThread<std::vector<float>> kept;
            std::vector<float>& scratch = kept.local();
            scratch.resize(std::max(scratch.size(), paddedToLanes(out.size())));
            const float* const values = read(row, first, out).data();
            const float* const keys =
                by.read(by.rows > 1 ? row : 0, first, std::span(scratch).first(out.size())).data();
            HWY_DYNAMIC_DISPATCH(withinRow)(values, keys, above, upTo, out);
        });
}

} // namespace plumb
#endif
