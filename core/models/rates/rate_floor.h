#pragma once

namespace plumb {

/// What the three-factor model does to low rates.
struct RateFloor {
    enum class Kind { None, Fractional, Dynamic, Shadow };

    Kind kind;
    /// k: the fractional floors act on spot rates below this.
    double threshold;
    /// m, or for the dynamic floor m(k).
    double fraction;
    /// s0, which the dynamic floor takes to zero.
    double zeroAt;
    /// s_min, which it takes to `lowest`.
    double lowestAt;
    double lowest;
    /// The shadow floor's bound on the instantaneous rate.
    double bound;
};

/// The fraction of a floor, as a function of the depth d = s − k ≤ 0: it starts at `atThreshold`, and changes
/// at one slope as far as the first knee and at another as far as the second.
struct FloorFraction {
    explicit FloorFraction(const RateFloor& floor);

    double operator()(double depth) const;

    double atThreshold = 1;
    double firstKnee = 0;
    double secondKnee = 0;
    double firstSlope = 0;
    double secondSlope = 0;
};

/// Throws InputError unless a lower rate always stays lower, without which no start could be fitted.
void validate(const RateFloor& floor);

// These two leave a rate alone under the shadow floor, which acts on forward rates.
double flooredSpot(const RateFloor& floor, double spot);
double unflooredSpot(const RateFloor& floor, double floored);

/// The mean of max(r, bound) for a normal r with this mean and deviation.
double boundedForward(double shadow, double deviation, double bound);
/// Its inverse, for a forward rate above the bound.
double shadowForward(double forward, double deviation, double bound);

} // namespace plumb
