#pragma once

#include "core/compute/matrix_functions.h"
#include "core/models/model_facts.h"
#include "core/models/series.h"

#include <array>
#include <complex>

namespace plumb {

/// dμ = (α − κμ) dt + σ √μ dW + jumps, with α such that μ averages 1.
struct Modulator {
    double kappa;
    double sigma;
    /// A year, and their mean size, which is exponential.
    double jumpRate;
    double jumpSize;
    /// For pricing, the drift is this θ less this κ × μ.
    double pricingTheta;
    double pricingKappa;
    /// For pricing, moves between classes are this multiple of the real ones.
    double pricingMigration;
    /// The share of its price that a bond loses when a fund must sell it.
    double saleCost;
};

struct RatingClass {
    double premium;
    /// A share of the market value just before default.
    double recovery;
    /// In the investment-grade funds.
    double weight;
};

/// All that the migration model's prices and ratings follow from.
struct MigrationParameters {
    Modulator modulator;
    std::array<RatingClass, kDefault> classes;
    Matrix generator;

    /// Among the classes that have not defaulted: the generator, with what is recovered kept in its class.
    Matrix survival() const;
};

/// Zero-coupon bonds as shares of the Treasury of the same maturity, after Lando (1998). Each mode of the
/// generator is priced as an affine bond.
class RatingPrices {
public:
    static constexpr int kLongest = kLongestRatedBond;
    using ByClass = std::array<double, kDefault>;

    /// Throws InputError.
    explicit RatingPrices(const MigrationParameters& migration);

    ByClass prices(int months, double modulator) const;
    /// Continuously compounded.
    double spread(size_t rating, int months, double modulator) const;

private:
    /// E exp(rate × ∫μ) is exp(a + b μ).
    struct Affine {
        std::complex<double> a;
        std::complex<double> b;
    };

    std::vector<EigenMode> m_modes;
    /// By mode, then by month.
    std::vector<std::vector<Affine>> m_terms;
};

} // namespace plumb
