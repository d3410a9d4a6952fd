// Declares the facts about a set of scenarios that only the models that generated it can know.
#pragma once

#include "core/compute/matrix.h"
#include "core/market/spot_curve.h"
#include "core/market/start.h"
#include "core/models/shock_mix.h"

namespace plumb {

/// Describes how issuers move between ratings and what their bonds yield. A rating is an index into kRatings.
class RatingMigration {
public:
    virtual ~RatingMigration() = default;

    /// Returns the annual transition intensities at a modulator of 1.
    virtual const Matrix& generator() const = 0;
    /// Returns the continuously compounded spread of a zero-coupon bond of up to kMaxRatedBondMonths.
    virtual double spread(size_t rating, int months, double modulator) const = 0;
};

inline constexpr int kMaxRatedBondMonths = 360;

/// Returns a rate model's closest fit to a starting curve. The History used in planning must outlive it.
using CurveFitter = std::function<CurveFit(const Start&)>;

/// The annual yield that a bond fund earns in a month: a Treasury yield at the month's start, plus a spread.
struct IncomeYield {
    /// The series id of the Treasury yield.
    std::string treasury;
    double spread = 0;
};

/// Each model fills in the facts that it knows, and imported scenarios have none. Code that reads scenarios
/// looks up a fact here and never tests a model's name.
struct ModelFacts {
    /// The level near which low rates gather.
    std::optional<double> floor;
    /// The level that the long rate reverts to, in a model that has one as a parameter.
    std::optional<double> meanReversionPoint;
    std::optional<CurveFitter> fit;
    /// The risk-free rate that the equity parameters assume.
    std::optional<double> equityRiskFreeRate;
    /// For each corporate fund, the maturity of the Treasury that its excess return is measured against.
    std::map<std::string, double> treasuryYears;
    /// The income of each bond fund that has no entry in `treasuryYears`.
    std::map<std::string, IncomeYield> incomeYields;
    /// For each blended fund, the shares of the funds that it holds. It is rebalanced monthly.
    std::map<std::string, std::map<std::string, double>> blends;
    /// This is null unless the credit model moves issuers between ratings.
    std::shared_ptr<const RatingMigration> migration;
    /// Maps some series ids to the name of the shock that mainly moves the series.
    std::map<std::string, std::string> drivers;
    ShockMix shocks;

    /// Returns the correlation of the two series' drivers, or NaN if either has no driver.
    double assumedCorrelation(const std::string& first, const std::string& second) const {
        if (!drivers.contains(first) || !drivers.contains(second))
            return kUndefined;
        return shocks.correlation(drivers.at(first), drivers.at(second));
    }
};

} // namespace plumb
