#pragma once

#include "core/compute/matrix.h"
#include "core/market/spot_curve.h"
#include "core/market/start.h"
#include "core/models/shock_mix.h"

namespace plumb {

/// How issuers move between ratings, and what their bonds yield. A rating is a place in kRatings.
class RatingMigration {
public:
    virtual ~RatingMigration() = default;

    /// Yearly intensities at a modulator of 1.
    virtual const Matrix& generator() const = 0;
    /// A share of the market value just before default.
    virtual double recovery(size_t rating) const = 0;
    /// Of a zero-coupon bond of up to kLongestRatedBond months, continuously compounded.
    virtual double spread(size_t rating, int months, double modulator) const = 0;
};

inline constexpr int kLongestRatedBond = 360;

/// How nearly a rate model can match a starting curve.
using CurveFitter = std::function<CurveFit(const Start&)>;

/// What only the maker of scenarios can tell. Each model fills in what it knows, and a file tells none of it.
/// Readers ask for a fact here, and never for a model's name.
struct ModelFacts {
    /// The level near which low rates gather.
    std::optional<double> floor;
    /// The level that the long rate reverts to, in a model that has one as a parameter.
    std::optional<double> meanReversionPoint;
    std::optional<CurveFitter> fit;
    /// The risk-free rate that equity's parameters presume.
    std::optional<double> equityRiskFreeRate;
    /// For each corporate fund, the maturity of the Treasury that its excess return is over.
    std::map<std::string, double> treasuryYears;
    /// Null unless issuers move between ratings.
    std::shared_ptr<const RatingMigration> migration;
    /// For some series, the shock that mainly moves it.
    std::map<std::string, std::string> drivers;
    ShockMix shocks;

    /// Of the shocks that mainly move two series; undefined if either has none.
    double assumedCorrelation(const std::string& first, const std::string& second) const {
        if (!drivers.contains(first) || !drivers.contains(second))
            return kUndefined;
        return shocks.correlation(drivers.at(first), drivers.at(second));
    }
};

} // namespace plumb
