// A corporate bond fund's value, losses and spread as functions of the migration model's modulator.
#pragma once

#include "core/models/credit/modulator_curve.h"
#include "core/models/credit/rating_prices.h"

namespace plumb {

struct FundBand {
    /// The range of the fund's maturities, in years.
    double shortest;
    double longest;
    double initialSpread;
};

/// A basket of bonds, spread evenly over a band of maturities and rebalanced to its ratings and maturities
/// every month. Values are fractions of the value of the same cash flows from the Treasury.
struct MigrationFund {
    /// The band must include a multiple of half a year. The fund holds HY if `highYield` is true, or else the
    /// other classes by weight. Throws InputError if its bonds would be worthless at a high modulator.
    MigrationFund(const MigrationParameters& migration, const RatingPrices& prices, const FundBand& held,
                  bool highYield);

    /// Sets the basis, the starting spread that `modulator` does not explain, to decay as exp(−fading × t).
    void fitStartingSpread(double modulator, double fading);

    FundBand band;
    /// The log of the basket's value now, and a month later if no rating has changed.
    ModulatorCurve logValue;
    ModulatorCurve logAgedValue;
    /// In a month, migrations, defaults and sales lose `loss` × ∫μ + `lossSquared` × (∫μ)² of the aged value.
    ModulatorCurve loss;
    ModulatorCurve lossSquared;
    ModulatorCurve spread;

    /// The basis, the return that it brings in month 1, and the factor by which both decay each month.
    double basis = 0;
    double basisYield = 0;
    double basisDecay = 1;

private:
    /// The present value of the cash flow at each half year, from the first. They sum to 1.
    std::vector<double> m_flows;
};

} // namespace plumb
