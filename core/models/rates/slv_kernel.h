#pragma once

#include "core/models/model.h"
#include "core/models/shock_correlation.h"

namespace plumb {

enum class VolatilityTiming { Current, Previous };
enum class SoftBounds { AfterDrift, BeforeDrift };
enum class RandomNumbers { Own, Workbook };
enum class SlvFloor { Ratio, Absolute, None };
enum class Completion { BestFit, NelsonSiegel };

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
    Completion completion;
    RandomNumbers randomNumbers;
};

struct SlvRates {
    Paths shortRate;
    Paths longRate;
};

/// A long rate that reaches this is refused.
inline constexpr double kRunawayRate = 1e4;
[[noreturn]] void refuseRunawayRate();

/// Steps the three processes. The shocks are those of the long rate, the spread and the volatility, and
/// `mixing` is their Cholesky factor. Of the floors, only the ratio one acts here.
SlvRates simulateSlv(const SlvParameters& parameters, const Matrix& mixing, const Curve& start,
                     const std::array<ShockStream, 3>& shocks, const RecipeContext& work);

} // namespace plumb
