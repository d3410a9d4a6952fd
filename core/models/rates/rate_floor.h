// The floors with which the three-factor model raises low rates, and their inverses.
#pragma once

namespace plumb {

/// The settings of a floor. A fractional floor maps a spot rate s below k to k + m (s − k), and a dynamic
/// floor varies m with s. A shadow floor bounds the instantaneous rate, and so acts on forward rates.
struct RateFloor {
    enum class Kind { None, Fractional, Dynamic, Shadow };

    Kind kind;
    /// The threshold k of the fractional and dynamic floors.
    double threshold;
    /// The fraction m or, for the dynamic floor, its value at the threshold.
    double fraction;
    /// The spot rate s0 that the dynamic floor maps to zero.
    double zeroAt;
    /// The spot rate s_min that the dynamic floor maps to `lowest`.
    double lowestAt;
    double lowest;
    /// The shadow floor's bound on the instantaneous rate.
    double bound;
};

/// The fraction m as a piecewise linear function of the depth d = s − k ≤ 0. It starts at `atThreshold`, has
/// one slope down to the first knee and another down to the second, and is constant beyond.
struct FloorFraction {
    explicit FloorFraction(const RateFloor& floor);

    double operator()(double depth) const;

    double atThreshold = 1;
    double firstKnee = 0;
    double secondKnee = 0;
    double firstSlope = 0;
    double secondSlope = 0;
};

/// Throws InputError if a dynamic floor's points are out of order or it is not strictly increasing.
void validate(const RateFloor& floor);

/// Returns the spot rate after a fractional or dynamic floor. Any other kind leaves it unchanged.
double flooredSpot(const RateFloor& floor, double spot);
/// Returns the spot rate that flooredSpot maps to `floored`.
double unflooredSpot(const RateFloor& floor, double floored);

/// Returns the mean of max(r, bound) for a normal r with mean `shadow` and a positive standard `deviation`.
double boundedForward(double shadow, double deviation, double bound);
/// Returns the shadow rate that boundedForward maps to `forward`, which must be above the bound.
double shadowForward(double forward, double deviation, double bound);

} // namespace plumb
