#include "core/models/rates/rate_floor.h"

#include "core/text/input_error.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace plumb {
namespace {

/// Returns the x at which an increasing function equals `target`, by bisection on [target − 10, target].
double solveBelow(double target, const auto& function) {
    double high = target;
    double low = target - 10;
    for (int halving = 0; halving < 56; ++halving) {
        const double middle = (low + high) / 2;
        (function(middle) < target ? low : high) = middle;
    }
    return high;
}

} // namespace

FloorFraction::FloorFraction(const RateFloor& floor) {
    if (floor.kind == RateFloor::Kind::Fractional || floor.kind == RateFloor::Kind::Dynamic)
        atThreshold = floor.fraction;
    if (floor.kind != RateFloor::Kind::Dynamic)
        return;
    firstKnee = floor.zeroAt - floor.threshold;
    secondKnee = floor.lowestAt - floor.threshold;
    const double atFirst = -floor.threshold / firstKnee;
    const double atSecond = (floor.lowest - floor.threshold) / secondKnee;
    firstSlope = (atFirst - atThreshold) / firstKnee;
    secondSlope = (atSecond - atFirst) / (secondKnee - firstKnee);
}

double FloorFraction::operator()(double depth) const {
    return atThreshold + firstSlope * std::max(depth, firstKnee) +
           secondSlope * (std::clamp(depth, secondKnee, firstKnee) - firstKnee);
}

void validate(const RateFloor& floor) {
    if (floor.kind != RateFloor::Kind::Dynamic)
        return;
    if (floor.lowestAt >= floor.zeroAt || floor.lowestAt > floor.lowest)
        throw InputError(ErrorCode::InvalidRange, "rates.floor_lowest_at",
                         "it must lie below both floor_zero_at and floor_lowest. Lower it.");
    // The floored rate's slope is m + m′ d, which is linear between the knees.
    const FloorFraction m(floor);
    if (std::min({m(m.firstKnee) + m.firstSlope * m.firstKnee, m(m.firstKnee) + m.secondSlope * m.firstKnee,
                  m(m.secondKnee) + m.secondSlope * m.secondKnee}) <= 0)
        throw InputError(ErrorCode::InvalidModel, "rates.floor",
                         "with these settings the dynamic floor turns some lower rates into higher "
                         "ones. Lower floor_fraction or floor_lowest, or raise floor_threshold.");
}

double flooredSpot(const RateFloor& floor, double spot) {
    const double depth = spot - floor.threshold;
    return depth < 0 ? floor.threshold + FloorFraction(floor)(depth) * depth : spot;
}

// Between the knees, the floored depth is a quadratic in the depth.
double unflooredSpot(const RateFloor& floor, double floored) {
    const double depth = floored - floor.threshold;
    if (depth >= 0)
        return floored;
    const FloorFraction m(floor);
    const auto root = [&](double linear, double quadratic) {
        return floor.threshold + 2 * depth / (linear + std::sqrt(linear * linear + 4 * quadratic * depth));
    };
    if (depth >= m(m.firstKnee) * m.firstKnee)
        return root(m.atThreshold, m.firstSlope);
    if (depth >= m(m.secondKnee) * m.secondKnee)
        return root(m(m.firstKnee) - m.secondSlope * m.firstKnee, m.secondSlope);
    return root(m(m.secondKnee), 0);
}

double boundedForward(double shadow, double deviation, double bound) {
    const double z = (shadow - bound) / deviation;
    const double density = std::exp(-z * z / 2) * std::numbers::inv_sqrtpi / std::numbers::sqrt2;
    return bound + deviation * (z * std::erfc(-z / std::numbers::sqrt2) / 2 + density);
}

double shadowForward(double forward, double deviation, double bound) {
    return solveBelow(forward, [&](double shadow) { return boundedForward(shadow, deviation, bound); });
}

} // namespace plumb
