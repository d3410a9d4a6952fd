#pragma once

#include "core/models/credit/modulator_curve.h"
#include "core/models/credit/rating_prices.h"

namespace plumb {

struct FundBand {
    /// In years.
    double shortest;
    double longest;
    double initialSpread;
};

/// A basket of bonds, even over a band of maturities, that is brought back to its ratings and maturities
/// every month. Values are shares of the same cash flows from the Treasury.
struct MigrationFund {
    /// The band holds at least one half-year maturity.
    MigrationFund(const MigrationParameters& migration, const RatingPrices& prices, const FundBand& held,
                  bool highYield);

    /// Adds the spread that the modulator leaves unexplained at month 0, fading at this yearly rate.
    void fitStart(double modulator, double fading);

    FundBand band;
    ModulatorCurve logValue;
    /// A month later, had no rating changed.
    ModulatorCurve logAged;
    /// Migrations, defaults and sales over the month take (`loss` + `lossSquared` × ∫μ) × ∫μ of that.
    ModulatorCurve loss;
    ModulatorCurve lossSquared;
    ModulatorCurve spread;

    /// The unexplained spread, the return that it brings in month 1, and the share of both that lasts a
    /// month.
    double basis = 0;
    double basisYield = 0;
    double basisKeep = 1;

private:
    /// The present value of the cash flow at each half year, from the first. They sum to 1.
    std::vector<double> m_flows;
};

} // namespace plumb
