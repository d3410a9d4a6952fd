#pragma once

#include <array>
#include <cstddef>

namespace plumb {

/// Prices are tabulated up to this, and the modulator is held to it.
inline constexpr double kHighestModulator = 20;

/// A smooth function of the modulator μ, as a Chebyshev series in μ / (μ + 4), which spends its terms where
/// μ mostly is. A kernel evaluates it in place of a sum over modes and cash flows.
struct ModulatorCurve {
    static constexpr size_t kTerms = 20;
    static constexpr double kKnee = 4;
    /// The series' argument is kScale × μ / (μ + kKnee) − 1.
    static constexpr double kScale = 2 * (kHighestModulator + kKnee) / kHighestModulator;
    using Samples = std::array<double, kTerms>;

    /// Where a function must be sampled.
    static Samples nodes();
    /// Throws InputError if a sample is not finite.
    static ModulatorCurve through(const Samples& values);

    double operator()(double modulator) const;

    Samples terms{};
};

} // namespace plumb
