// The parameters of the rating migration model, and the prices of zero-coupon bonds by rating.
#pragma once

#include "core/compute/matrix.h"
#include "core/models/model_facts.h"
#include "core/models/series.h"

#include <array>

namespace plumb {

/// The multiplier of all transition intensities: dμ = (α − κμ) dt + σ √μ dW + jumps, where μ averages 1.
struct Modulator {
    double kappa;
    double sigma;
    /// The expected number of jumps per year, and the mean of their exponentially distributed size.
    double jumpRate;
    double jumpSize;
    /// For pricing, the drift is pricingTheta − pricingKappa × μ.
    double pricingTheta;
    double pricingKappa;
    /// For pricing, the intensities of moves between classes are this multiple of the real-world ones.
    double pricingMigration;
    /// The share of its price that a bond loses when a fund must sell it.
    double saleCost;
};

struct RatingClass {
    /// The spread beyond expected default losses, at a modulator of 1.
    double premium;
    /// The fraction of the market value just before default that is recovered.
    double recovery;
    /// The class's relative weight in the investment-grade funds.
    double weight;
};

struct MigrationParameters {
    Modulator modulator;
    std::array<RatingClass, kDefaultState> classes;
    /// The transition intensities per year between the classes of kRatings, at a modulator of 1.
    Matrix generator;

    /// Returns the generator without the default state, adding recovery × default intensity to the diagonal.
    Matrix survivalGenerator() const;
};

/// Prices zero-coupon bonds as fractions of the Treasury of the same maturity, after Lando (1998). Each
/// eigenmode of the generator is priced as an affine bond.
class RatingPrices {
public:
    using ByClass = std::array<double, kDefaultState>;

    /// Throws InputError if two classes decay at exactly the same rate.
    explicit RatingPrices(const MigrationParameters& migration);

    /// Returns each class's price for a maturity of up to kMaxRatedBondMonths months.
    ByClass prices(int months, double modulator) const;
    /// Returns the continuously compounded spread over Treasuries. `months` must be at least 1.
    double spread(size_t rating, int months, double modulator) const;

private:
    /// The expectation of exp(rate × ∫μ) is exp(a + b μ).
    struct BondTerms {
        std::complex<double> a;
        std::complex<double> b;
    };

    std::vector<EigenMode> m_modes;
    /// The terms are indexed by eigenmode, then by maturity in months.
    std::vector<std::vector<BondTerms>> m_terms;
};

} // namespace plumb
