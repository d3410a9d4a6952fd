#include "core/stats/shapes.h"

#include "core/compute/parallel.h"
#include "core/models/series.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/stats/shapes.cpp"
#include <hwy/foreach_target.h>

#include "core/compute/vector_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

/// Writes each curve's Shape. The rows are padded to kLanes.
void classifyKernel(std::array<const float*, kTenorCount> yields, size_t count, ShapeTolerances tolerances,
                    float* shapes) {
    // Quoted curves often sit exactly on a tolerance, which a float misses slightly in either direction.
    constexpr double epsilon = 3e-8;
    for (size_t i = 0; i < count; i += kWidth) {
        const Floats highEnd = hn::Max(load(yields[k3M] + i), load(yields[k20Y] + i));
        const Floats lowEnd = hn::Min(load(yields[k3M] + i), load(yields[k20Y] + i));
        Floats highest = highEnd, lowest = lowEnd;
        for (size_t tenor = k6M; tenor < k20Y; ++tenor) {
            highest = hn::Max(highest, load(yields[tenor] + i));
            lowest = hn::Min(lowest, load(yields[tenor] + i));
        }
        const Floats hump = highest - highEnd;
        const Floats valley = lowEnd - lowest;
        Floats shape =
            hn::IfThenElse(valley > hump + broadcast(epsilon), broadcast(Valley), broadcast(Humped));
        shape = hn::IfThenElse(hn::Max(hump, valley) > broadcast(tolerances.hump + epsilon), shape,
                               broadcast(Normal));
        shape =
            hn::IfThenElse(load(yields[kShort] + i) > load(yields[kLong] + i), broadcast(Inverted), shape);
        store(
            hn::IfThenElse(highest - lowest <= broadcast(tolerances.flat + epsilon), broadcast(Flat), shape),
            shapes + i);
    }
}

/// Returns the number of indices below `count` at which `a` exceeds `b`.
size_t countAboveKernel(const float* a, const float* b, size_t count) {
    size_t above = 0;
    for (size_t i = 0; i < count; i += kWidth)
        above += hn::CountTrue(FloatTag(), hn::And(load(a + i) > load(b + i),
                                                   hn::FirstN(FloatTag(), std::min(kWidth, count - i))));
    return above;
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(classifyKernel);
HWY_EXPORT(countAboveKernel);

namespace {

using CurveRows = std::array<const float*, kTenorCount>;

CurveRows rowsAt(const std::vector<PathsPtr>& tenors, int month) {
    CurveRows yields{};
    std::ranges::transform(tenors, yields.begin(), [&](const PathsPtr& paths) { return paths->row(month); });
    return yields;
}

/// Adds counts of curves to `counts`. The caller divides them to get shares.
void addCounts(const CurveRows& yields, size_t count, const ShapeTolerances& tolerances,
               ShapeShares& counts) {
    std::vector<float> shapes(paddedToLanes(count));
    HWY_DYNAMIC_DISPATCH(classifyKernel)(yields, count, tolerances, shapes.data());
    for (size_t shape = 0; shape < kShapeNames.size(); ++shape) {
        int found = 0;
        for (const float each : std::span(shapes).first(count))
            found += each == static_cast<float>(shape) ? 1 : 0;
        counts.shapes.at(shape) += found;
    }
    for (size_t place = 0; place < kInversionPairs.size(); ++place) {
        const TenorPair& pair = kInversionPairs.at(place);
        counts.inversions.at(place) += static_cast<double>(
            HWY_DYNAMIC_DISPATCH(countAboveKernel)(yields.at(pair.shorter), yields.at(pair.longer), count));
    }
}

} // namespace

void validate(const ShapeTolerances& tolerances) {
    for (const auto& [place, value] :
         {std::pair("flat tolerance", tolerances.flat), {"hump tolerance", tolerances.hump}})
        if (!(value >= 0 && value <= kMaxShapeTolerance))
            throw InputError(ErrorCode::OutOfRange, place,
                             formatValue(value, Unit::BasisPoints) + " is outside 0 to " +
                                 formatValue(kMaxShapeTolerance, Unit::BasisPoints) + ". Write it as 25bp.");
}

bool hasWholeCurve(const ScenarioSet& set) {
    return std::ranges::all_of(allTenorSeries(), [&](const std::string& id) { return set.has(id); });
}

std::vector<ShapeShares> shapeShares(const ScenarioSet& set, std::span<const int> months,
                                     const ShapeTolerances& tolerances, const Job& job) {
    std::vector<ShapeShares> shares(months.size());
    set.forEachSlice(allTenorSeries(), job, [&](const std::vector<PathsPtr>& tenors, int) {
        parallelFor(static_cast<int>(months.size()), job, [&](int index) {
            const auto i = static_cast<size_t>(index);
            addCounts(rowsAt(tenors, months[i]), static_cast<size_t>(tenors[0]->scenarios()), tolerances,
                      shares[i]);
        });
    });
    for (ShapeShares& month : shares)
        for (const std::span<double> counts :
             {std::span<double>(month.shapes), std::span<double>(month.inversions)})
            for (double& count : counts)
                count /= set.scenarios;
    return shares;
}

Sample classifyCurves(const ScenarioSet& set, MonthRange months, const ShapeTolerances& tolerances,
                      const Job& job) {
    const std::vector<int> rows = monthsIn(months, set.step);
    Paths shapes(set.scenarios, set.months, rows);
    set.forEachSlice(allTenorSeries(), job, [&](const std::vector<PathsPtr>& tenors, int first) {
        parallelFor(static_cast<int>(rows.size()), job, [&](int index) {
            const int month = rows[static_cast<size_t>(index)];
            HWY_DYNAMIC_DISPATCH(classifyKernel)
            (rowsAt(tenors, month), tenors[0]->stride(), tolerances, shapes.row(month) + first);
        });
    });
    return levels(share(std::move(shapes)), months, set.step);
}

Shape classifyCurve(const Curve& curve, const ShapeTolerances& tolerances) {
    std::array<std::array<float, kLanes>, kTenorCount> rows{};
    CurveRows yields{};
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
        rows.at(tenor)[0] = static_cast<float>(curve[tenor]);
        yields.at(tenor) = rows.at(tenor).data();
    }
    ShapeShares shares;
    addCounts(yields, 1, tolerances, shares);
    return static_cast<Shape>(std::ranges::max_element(shares.shapes) - shares.shapes.begin());
}

} // namespace plumb
#endif
