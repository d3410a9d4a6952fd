// Approximates functions of the modulator μ, the stochastic multiplier of rating transition intensities.
#pragma once

#include <array>
#include <cstddef>

namespace plumb {

/// The modulator is capped at this value, up to which the approximations hold.
inline constexpr double kMaxModulator = 20;

/// A smooth function of μ as a Chebyshev series in μ / (μ + 4), which is most accurate where μ usually is. A
/// kernel evaluates it in place of a sum over eigenmodes and cash flows.
struct ModulatorCurve {
    static constexpr size_t kTerms = 20;
    static constexpr double kKnee = 4;
    /// The series' argument is kScale × μ / (μ + kKnee) − 1.
    static constexpr double kScale = 2 * (kMaxModulator + kKnee) / kMaxModulator;
    using Samples = std::array<double, kTerms>;

    /// Returns the values of μ at which a function must be sampled.
    static Samples nodes();
    /// Returns the curve that takes these values at `nodes()`. Throws InputError if one is not finite.
    static ModulatorCurve interpolate(const Samples& values);

    double operator()(double modulator) const;

    Samples terms{};
};

} // namespace plumb
