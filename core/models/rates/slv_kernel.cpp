// The Academy's stochastic log volatility model (Economic Scenario Work Group Report, 2008). With i the log
// of the long rate r, α the spread and v the log volatility, each month:
//   v' = (1−β3) v + β3 ln τ3 + σ3 Z3
//   i' = clamp((1−β1) i + β1 ln τ1 + ψ (τ2 − α), ln min_long, ln max_long) + exp(v') Z1
//   α' = (1−β2) α + β2 τ2 + φ (i − ln τ1) + σ2 Z2 r^θ
// The short rate is exp(i') − α'.

#include "core/models/rates/slv_kernel.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/models/rates/slv_kernel.cpp"
#include <hwy/foreach_target.h>

#include "core/compute/vector_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

/// Simulates one block of scenarios. Returns false if a long rate reached kRunawayRate.
bool slvBlock(const SlvParameters& p, const Matrix& mixing, const Curve& start,
              const std::array<ShockStream, 3>& shocks, Block block, SlvRates& rates) {
    // The two logs are held as distances from their targets, where a float keeps the most digits.
    alignas(64) std::array<float, kBlockSize> logLongs{};
    alignas(64) std::array<float, kBlockSize> logVolatilities{};
    alignas(64) std::array<float, kBlockSize> spreads{};
    alignas(64) std::array<float, kBlockSize> longRates{};
    logLongs.fill(static_cast<float>(std::log(start[kLong] / p.longRateTarget)));
    logVolatilities.fill(static_cast<float>(std::log(p.initialVolatility / p.volatilityTarget)));
    spreads.fill(static_cast<float>(start[kLong] - start[kShort]));
    longRates.fill(static_cast<float>(start[kLong]));

    const Floats tau1 = broadcast(p.longRateTarget), beta1 = broadcast(p.longRateReversion),
                 psi = broadcast(p.steepness);
    const Floats tau2 = broadcast(p.spreadTarget), beta2 = broadcast(p.spreadReversion),
                 sigma2 = broadcast(p.spreadVolatility);
    const Floats tau3 = broadcast(p.volatilityTarget), beta3 = broadcast(p.volatilityReversion);
    const Floats sigma3 = broadcast(p.volatilityOfVolatility), phi = broadcast(p.tilt),
                 theta = broadcast(p.spreadExponent);
    const Floats logTau1 = broadcast(std::log(p.longRateTarget));
    const Floats low = broadcast(std::log(p.minLong / p.longRateTarget));
    const Floats high = broadcast(std::log(p.maxLong / p.longRateTarget));
    const Floats minShort = broadcast(p.floor == SlvFloor::Ratio ? p.minShort : -kInfinity);
    const Floats kappa = broadcast(p.shortToLong);
    const Floats l21 = broadcast(mixing[1][0]), l22 = broadcast(mixing[1][1]);
    const Floats l31 = broadcast(mixing[2][0]), l32 = broadcast(mixing[2][1]), l33 = broadcast(mixing[2][2]);
    const bool proportional = p.spreadExponent == 1;
    const bool afterDrift = p.bounds == SoftBounds::AfterDrift;
    const bool current = p.timing == VolatilityTiming::Current;

    ShockReader longShocks(shocks[0], block), spreadShocks(shocks[1], block),
        volatilityShocks(shocks[2], block);
    Floats highest = low;
    for (int month = 1; month <= rates.longRate.months(); ++month) {
        const float* const first = longShocks.at(month);
        const float* const second = spreadShocks.at(month);
        const float* const third = volatilityShocks.at(month);
        float* const shortOut = rates.shortRate.row(month) + block.first;
        float* const longOut = rates.longRate.row(month) + block.first;
        for (size_t i = 0; i < block.count; i += kWidth) {
            const Floats z1 = load(first + i);
            const Floats z2 = l21 * z1 + l22 * load(second + i);
            const Floats z3 = l31 * z1 + l32 * load(second + i) + l33 * load(third + i);
            const Floats logLong = load(&logLongs[i]);
            const Floats logVolatility = load(&logVolatilities[i]);
            const Floats spread = load(&spreads[i]);

            const Floats nextLogVolatility = logVolatility - beta3 * logVolatility + sigma3 * z3;
            const Floats volatility =
                tau3 * exp(hn::Min(current ? nextLogVolatility : logVolatility, broadcast(50)));
            // The bounds are soft: they hold the drift, and the shock may cross them.
            const Floats from = afterDrift ? logLong : hn::Clamp(logLong, low, high);
            const Floats drifted = from - beta1 * from + psi * (tau2 - spread);
            const Floats drift = afterDrift ? hn::Clamp(drifted, low, high) : drifted;
            const Floats nextLogLong = drift + volatility * z1;
            const Floats level = proportional ? load(&longRates[i]) : exp(theta * (logLong + logTau1));
            const Floats nextSpread = spread + beta2 * (tau2 - spread) + phi * from + sigma2 * z2 * level;

            const Floats longRate = tau1 * exp(nextLogLong);
            const Floats shortRate = longRate - nextSpread;
            store(hn::IfThenElse(shortRate < minShort, kappa * longRate, shortRate), shortOut + i);
            store(longRate, longOut + i);

            store(nextLogLong, &logLongs[i]);
            store(nextLogVolatility, &logVolatilities[i]);
            store(nextSpread, &spreads[i]);
            store(longRate, &longRates[i]);
            highest = hn::Max(highest, nextLogLong);
        }
    }
    return hn::AllTrue(FloatTag(), highest + logTau1 < broadcast(std::log(kRunawayRate)));
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(slvBlock);

void refuseRunawayRate() {
    throw InputError(ErrorCode::SimulationDiverged, "rates.sigma3",
                     "with this much volatility the long rate passes 1,000,000% in some "
                     "scenarios. Lower sigma3 or tau3, or raise beta3.");
}

SlvRates simulateSlv(const SlvParameters& parameters, const Matrix& mixing, const Curve& start,
                     const std::array<ShockStream, 3>& shocks, const RecipeContext& work) {
    SlvRates rates{work.newPaths(), work.newPaths()};
    rates.shortRate.fill(0, start[kShort]);
    rates.longRate.fill(0, start[kLong]);
    forEachBlock(work.scenarios, work.job, [&](Block block) {
        if (!HWY_DYNAMIC_DISPATCH(slvBlock)(parameters, mixing, start, shocks, block, rates))
            refuseRunawayRate();
    });
    return rates;
}

} // namespace plumb
#endif
