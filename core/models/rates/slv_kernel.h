// The vector kernel of the Academy's stochastic log volatility (SLV) rate model.
#pragma once

#include "core/models/model.h"

namespace plumb {

enum class VolatilityTiming { Current, Previous };
enum class SoftBounds { AfterDrift, BeforeDrift };
enum class RandomNumbers { Own, Workbook };
enum class SlvFloor { Ratio, Absolute, None };
enum class CurveCompletion { BestFit, NelsonSiegel };

/// The equations open slv_kernel.cpp, and slv.cpp declares each member with its symbol and meaning.
struct SlvParameters {
    double longRateTarget;
    double longRateReversion;
    double steepness;
    double minLong;
    double maxLong;
    SoftBounds bounds;
    double spreadTarget;
    double spreadReversion;
    double spreadVolatility;
    double spreadExponent;
    double tilt;
    double volatilityTarget;
    double volatilityReversion;
    double volatilityOfVolatility;
    double initialVolatility;
    VolatilityTiming timing;
    double longSpreadCorrelation;
    double longVolatilityCorrelation;
    double spreadVolatilityCorrelation;
    SlvFloor floor;
    double minShort;
    double shortToLong;
    double minRate;
    CurveCompletion completion;
    RandomNumbers randomNumbers;
};

struct SlvRates {
    Paths shortRate;
    Paths longRate;
};

/// A run is refused if a long rate reaches this level, which is 1,000,000%.
inline constexpr double kRunawayRate = 1e4;
/// Throws the InputError for a long rate that has reached kRunawayRate.
[[noreturn]] void refuseRunawayRate();

/// Returns the 1Y and 20Y rates. `shocks` drive the long rate, the spread and the volatility, and `mixing` is
/// their Cholesky factor. Only the ratio floor is applied here. Throws InputError for a runaway rate.
SlvRates simulateSlv(const SlvParameters& parameters, const Matrix& mixing, const Curve& start,
                     const std::array<ShockStream, 3>& shocks, const RecipeContext& work);

} // namespace plumb
